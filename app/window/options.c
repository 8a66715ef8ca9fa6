#include "app/window/options.h"

#include "core/base/error.h"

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
      _ ("Use the virtual bench; --virtual=UNIT names a defect"), "UNIT" },
    { "fast", 0, 0, G_OPTION_ARG_NONE, &self->fast, _ ("Run the virtual bench on a simulated clock"), NULL },
    { "model", 0, 0, G_OPTION_ARG_FILENAME, &self->model, _ ("A model's name or file"), "NAME" },
    { "plan", 0, 0, G_OPTION_ARG_FILENAME, &self->plan, _ ("A plan's name or file (default: line)"), "NAME" },
    { "operator", 0, 0, G_OPTION_ARG_FILENAME, &self->operator_name, _ ("The operator's name"), "TEXT" },
    { "lot", 0, 0, G_OPTION_ARG_FILENAME, &self->lot, _ ("The lot"), "TEXT" },
    { "db", 0, 0, G_OPTION_ARG_FILENAME, &self->store_path, _ ("Store results in this file"), "FILE" },
    { "trace", 0, 0, G_OPTION_ARG_FILENAME, &self->trace_path,
      _ ("Log every byte to and from the instruments here"), "FILE" },
    { "fullscreen", 0, 0, G_OPTION_ARG_NONE, &self->fullscreen, _ ("Fill the screen"), NULL },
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
  g_free (self->trace_path);
  g_free (self->model);
  g_free (self->plan);
  g_free (self->operator_name);
  g_free (self->lot);
}

static gboolean
choose_station (const PpOptions *self, PpWorkplace *workplace, GError **error)
{
  const PpSettings *settings = pp_workplace_get_settings (workplace);

  pp_workplace_trace_next_station (workplace, self->trace_path);
  if (self->station_path != NULL)
    return pp_workplace_use_station_file (workplace, self->station_path, error);
  if (self->virtual_unit != NULL || self->fast || settings->station == PP_STATION_VIRTUAL)
    return pp_workplace_use_virtual_bench (
      workplace, self->virtual_unit != NULL ? self->virtual_unit : DEFAULT_UNIT, self->fast, error);

  g_autoptr (GError) problem = NULL;

  /* The window still opens, with no station, so that the file can be repaired there. */
  if (settings->station == PP_STATION_FILE
      && !pp_workplace_use_station_file (workplace, settings->station_file, &problem))
    g_ptr_array_add (pp_workplace_get_problems (workplace), g_strdup (problem->message));
  return TRUE;
}

PpWorkplace *
pp_options_open_workplace (PpOptions *self, GError **error)
{
  g_autoptr (PpWorkplace) workplace = pp_workplace_new (self->store_path, self->model, self->plan, error);

  if (workplace == NULL || !choose_station (self, workplace, error))
    return NULL;
  if (self->model == NULL && self->operator_name == NULL)
    self->operator_name = g_strdup (pp_workplace_get_settings (workplace)->operator_name);
  if (self->model == NULL && self->lot == NULL)
    self->lot = g_strdup (pp_workplace_get_settings (workplace)->lot);
  return g_steal_pointer (&workplace);
}
