#include "app/window/options.h"

#include "core/base/error.h"
#include "panels/catalog.h"

#include <glib/gi18n.h>

#define DEFAULT_UNIT "good"

static gboolean
parse_virtual (const char *option, const char *value, gpointer data, GError **error)
{
  PpOptions *self = data;

  g_free (self->virtual_unit);
  self->virtual_unit = g_strdup (value != NULL ? value : DEFAULT_UNIT);
  return TRUE;
}

static gboolean
is_text (const char *text)
{
  return text == NULL || g_utf8_validate (text, -1, NULL);
}

static gboolean
check (const PpOptions *self, const char *stray, GError **error)
{
  if (stray != NULL)
    return pp_fail (error, PP_ERROR_INPUT, _ ("Unexpected argument '%s'. See panelproof --help."), stray);
  if (self->station_path != NULL && self->virtual_unit != NULL)
    return pp_fail (error, PP_ERROR_INPUT, _ ("Give --station or --virtual, not both."));
  if (self->station_path != NULL && self->fast)
    return pp_fail (error, PP_ERROR_INPUT, _ ("--fast is for the virtual bench only."));
  if (self->store_path != NULL && *self->store_path == '\0')
    return pp_fail (error, PP_ERROR_INPUT, _ ("--db needs the name of a file."));
  if (!is_text (self->operator_name) || !is_text (self->lot))
    return pp_fail (error, PP_ERROR_INPUT, _ ("--operator and --lot must be UTF-8 text."));
  return TRUE;
}

gboolean
pp_options_parse (PpOptions *self, char **arguments, GError **error)
{
  /* As file names, the texts keep their bytes: GLib would refuse UTF-8 in the C locale. */
  const GOptionEntry entries[] = {
    { "station", 0, 0, G_OPTION_ARG_FILENAME, &self->station_path, _ ("Use this station file"), "FILE" },
    { "virtual", 0, G_OPTION_FLAG_OPTIONAL_ARG, G_OPTION_ARG_CALLBACK, parse_virtual,
      _ ("Use the virtual bench (the default); --virtual=UNIT names a defect"), "UNIT" },
    { "fast", 0, 0, G_OPTION_ARG_NONE, &self->fast, _ ("Run the virtual bench on a simulated clock"), NULL },
    { "model", 0, 0, G_OPTION_ARG_FILENAME, &self->model, _ ("A model's name or file"), "NAME" },
    { "plan", 0, 0, G_OPTION_ARG_FILENAME, &self->plan, _ ("A plan's name or file (default: line)"), "NAME" },
    { "operator", 0, 0, G_OPTION_ARG_FILENAME, &self->operator_name, _ ("The operator's name"), "TEXT" },
    { "lot", 0, 0, G_OPTION_ARG_FILENAME, &self->lot, _ ("The lot"), "TEXT" },
    { "db", 0, 0, G_OPTION_ARG_FILENAME, &self->store_path, _ ("Store results in this file"), "FILE" },
    { "version", 0, 0, G_OPTION_ARG_NONE, &self->version, _ ("Print the version"), NULL },
    { NULL },
  };
  g_autoptr (GOptionContext) context = g_option_context_new (_ ("- optical test station for LCD panels"));
  GOptionGroup *group = g_option_group_new ("main", "", "", self, NULL);
  g_auto (GStrv) rest = g_strdupv (arguments);

  g_option_group_add_entries (group, entries);
  g_option_context_set_main_group (context, group);
  if (!g_option_context_parse_strv (context, &rest, error) || !check (self, rest[1], error))
    return FALSE;
  if (self->store_path == NULL)
    self->store_path = pp_store_default_path ();
  return TRUE;
}

void
pp_options_clear (PpOptions *self)
{
  g_free (self->station_path);
  g_free (self->virtual_unit);
  g_free (self->store_path);
  g_free (self->model);
  g_free (self->plan);
  g_free (self->operator_name);
  g_free (self->lot);
}

PpStation *
pp_options_open_station (const PpOptions *self, GError **error)
{
  if (self->station_path != NULL)
    return pp_station_new_from_file (self->station_path, error);
  return pp_station_new_virtual (self->virtual_unit != NULL ? self->virtual_unit : DEFAULT_UNIT, self->fast,
                                 error);
}

static gboolean
models_share_name (gconstpointer a, gconstpointer b)
{
  return g_str_equal (((const PpModel *) a)->name, ((const PpModel *) b)->name);
}

static gboolean
plans_share_name (gconstpointer a, gconstpointer b)
{
  return g_str_equal (((const PpPlan *) a)->name, ((const PpPlan *) b)->name);
}

/* Takes `chosen` into the list, in place of any namesake, so that a chooser never shows one name twice. */
static guint
choose (GPtrArray *list, gpointer chosen, GEqualFunc share_name)
{
  guint index = 0;

  if (g_ptr_array_find_with_equal_func (list, chosen, share_name, &index))
    g_ptr_array_remove_index (list, index);
  g_ptr_array_insert (list, (int) index, chosen);
  return index;
}

gboolean
pp_options_load_catalog (const PpOptions *self, PpShift *shift, GPtrArray *problems, GError **error)
{
  shift->models = pp_catalog_list_models (problems);
  shift->plans = pp_catalog_list_plans (problems);

  PpPlan *plan = pp_catalog_load_plan (self->plan != NULL ? self->plan : PP_DEFAULT_PLAN, error);

  if (plan == NULL)
    return FALSE;
  shift->plan_index = choose (shift->plans, plan, plans_share_name);
  if (self->model == NULL)
    return shift->models->len > 0 || pp_fail (error, PP_ERROR_INPUT, _ ("No model was found. Give --model."));

  PpModel *model = pp_catalog_load_model (self->model, error);

  if (model == NULL)
    return FALSE;
  shift->model_index = choose (shift->models, model, models_share_name);
  return TRUE;
}
