#include "panels/model-file.h"

#include "core/items/method.h"
#include "core/text/text.h"
#include "panels/datasheet.h"
#include "panels/item-group.h"
#include "panels/points.h"

#include <math.h>

#define MODEL_FORMAT 1
#define MAX_PIXELS 32768
#define MAX_ITEMS 100

static PpIniGroup *
require_group (const PpIni *ini, const char *kind, GError **error)
{
  PpIniGroup *group = pp_ini_find_group (ini, kind);

  if (group == NULL)
    pp_text_fail (ini->path, 1, error, "A model file needs a group [%s].", kind);
  return group;
}

static gboolean
read_serial_rule (PpIniGroup *group, PpModel *model, GError **error)
{
  g_autoptr (GError) regex_error = NULL;
  const char *rule = pp_ini_get_text (group, "serial-rule", NULL);

  if (rule == NULL)
    return TRUE;

  g_autofree char *whole = g_strdup_printf ("\\A(?:%s)\\z", rule);

  model->serial_rule = g_regex_new (whole, G_REGEX_DEFAULT, G_REGEX_MATCH_DEFAULT, &regex_error);
  return model->serial_rule != NULL
         || pp_ini_fail (group, "serial-rule", error, "'serial-rule' is no regular expression: %s",
                         regex_error->message);
}

static gboolean
read_identity (PpIniGroup *group, PpModel *model, GError **error)
{
  static const char *const illuminants[] = { "backlight", "illuminant-c", NULL };
  int format = MODEL_FORMAT;
  int illuminant = 0;
  int carton = 1;

  if (!pp_ini_get_int (group, "format", 1, G_MAXINT, &format, error))
    return FALSE;
  if (format > MODEL_FORMAT)
    return pp_ini_fail (group, "format", error,
                        "This file has format %d, from a later release. Update Panelproof.", format);
  model->name = g_strdup (pp_ini_get_text (group, "name", ""));
  model->maker = g_strdup (pp_ini_get_text (group, "maker", ""));
  model->kind = g_strdup (pp_ini_get_text (group, "kind", "module"));
  model->typical_white_cd_m2 = NAN;
  pp_ini_get_entry (group, "datasheet-version");
  pp_ini_get_entry (group, "technology");
  pp_ini_get_entry (group, "notes");
  if (!pp_ini_require (group, "name", error)
      || !pp_ini_get_int (group, "units-per-carton", 1, 100000, &carton, error)
      || !pp_ini_get_number (group, "typical-white", 1, 1e5, &model->typical_white_cd_m2, error)
      || !pp_ini_get_choice (group, "chromaticity-under", illuminants, &illuminant, error)
      || !read_serial_rule (group, model, error))
    return FALSE;
  model->under_illuminant_c = illuminant == 1;
  return pp_ini_check_unknown_keys (group, error);
}

static gboolean
read_shown_part (PpIniGroup *group, PpGeometry *geometry, GError **error)
{
  PpPixelRect *shown = &geometry->shown;

  if (!pp_ini_get_int (group, "shown-left", 0, geometry->signal_width - 1, &shown->x, error)
      || !pp_ini_get_int (group, "shown-top", 0, geometry->signal_height - 1, &shown->y, error))
    return FALSE;
  shown->width = geometry->signal_width - shown->x;
  shown->height = geometry->signal_height - shown->y;
  return pp_ini_get_int (group, "shown-width", 1, shown->width, &shown->width, error)
         && pp_ini_get_int (group, "shown-height", 1, shown->height, &shown->height, error);
}

static gboolean
read_geometry (PpIniGroup *group, PpGeometry *geometry, GError **error)
{
  static const char *const required[] = { "bits", "signal-width", "signal-height", "width-mm", "height-mm" };
  static const char *const turns[] = { "0", "90", "180", "270", NULL };

  for (gsize i = 0; i < G_N_ELEMENTS (required); i++)
    if (!pp_ini_require (group, required[i], error))
      return FALSE;
  geometry->refresh_hz = 60;
  return pp_ini_get_int (group, "bits", 6, 16, &geometry->bits, error)
         && pp_ini_get_int (group, "signal-width", 16, MAX_PIXELS, &geometry->signal_width, error)
         && pp_ini_get_int (group, "signal-height", 16, MAX_PIXELS, &geometry->signal_height, error)
         && pp_ini_get_number (group, "refresh-hz", 20, 1000, &geometry->refresh_hz, error)
         && pp_ini_get_number (group, "width-mm", 5, 10000, &geometry->width_mm, error)
         && pp_ini_get_number (group, "height-mm", 5, 10000, &geometry->height_mm, error)
         && pp_ini_get_choice (group, "turn-degrees", turns, &geometry->quarter_turns, error)
         && read_shown_part (group, geometry, error) && pp_ini_check_unknown_keys (group, error);
}

static gboolean
read_item (PpIniGroup *group, const PpIni *ini, PpModel *model, GError **error)
{
  if (model->items->len >= MAX_ITEMS)
    return pp_ini_fail (group, NULL, error, "A model may have %d items at most.", MAX_ITEMS);

  PpItemSpec *spec = pp_item_group_read (group, ini, model, error);

  if (spec != NULL)
    g_ptr_array_add (model->items, spec);
  return spec != NULL;
}

static gboolean
read_group (PpIniGroup *group, const PpIni *ini, PpModel *model, GError **error)
{
  g_autoptr (GArray) points = g_array_new (FALSE, FALSE, sizeof (PpPoint));

  if (g_str_equal (group->kind, "item"))
    return read_item (group, ini, model, error);
  if (g_str_equal (group->kind, "points"))
    return pp_points_read_group (group, &model->geometry, points, error);
  if (!g_str_equal (group->kind, "model") && !g_str_equal (group->kind, "geometry")
      && !pp_datasheet_check_group (group, error))
    return FALSE;
  if (group->name != NULL)
    return pp_ini_fail (group, NULL, error, "[%s] takes no second word.", group->kind);
  pp_item_group_list_assumptions (group, model->assumptions);
  return TRUE;
}

static void
add_facts (const PpIniGroup *group, PpModel *model)
{
  for (guint i = 0; i < group->entries->len; i++)
    {
      const PpIniEntry *entry = group->entries->pdata[i];
      PpFact fact = {
        .group = g_strjoin (" ", group->kind, group->name, NULL),
        .key = g_strdup (entry->key),
        .value = g_strdup (entry->value),
        .number = pp_ini_entry_number (entry),
        .assumed = g_strdup (entry->assumed),
      };

      g_ptr_array_add (model->facts, g_memdup2 (&fact, sizeof fact));
    }
}

static gboolean
settle_typical_white (PpIniGroup *identity, PpModel *model, GError **error)
{
  for (guint i = 0; i < model->items->len && !(model->typical_white_cd_m2 > 0); i++)
    {
      const PpItemSpec *spec = model->items->pdata[i];

      if (g_str_equal (spec->method->name, "luminance") && spec->code == pp_full_code (model->geometry.bits))
        model->typical_white_cd_m2 = isnan (spec->limits.typical) ? spec->limits.min : spec->limits.typical;
    }
  return model->typical_white_cd_m2 > 0
         || pp_ini_fail (identity, NULL, error,
                         "With no luminance item that gives one, [model] needs 'typical-white' in cd/m2, "
                         "to tell a lit panel from a dark one.");
}

PpModel *
pp_model_file_read (PpIni *ini, GError **error)
{
  g_autoptr (PpModel) model = pp_model_new ();
  PpIniGroup *identity = require_group (ini, "model", error);

  if (identity == NULL || !read_identity (identity, model, error))
    return NULL;

  PpIniGroup *geometry = require_group (ini, "geometry", error);

  if (geometry == NULL || !read_geometry (geometry, &model->geometry, error))
    return NULL;
  for (guint i = 0; i < ini->groups->len; i++)
    {
      if (!read_group (ini->groups->pdata[i], ini, model, error))
        return NULL;
      add_facts (ini->groups->pdata[i], model);
    }
  if (require_group (ini, "item", error) == NULL || !pp_item_group_check_points_are_used (ini, model, error)
      || !settle_typical_white (identity, model, error))
    return NULL;
  model->path = g_strdup (ini->path);
  model->text = g_strdup (ini->text);
  pp_datasheet_describe_conditions (model);
  return g_steal_pointer (&model);
}

PpModel *
pp_model_file_load (const char *path, GError **error)
{
  g_autoptr (PpIni) ini = pp_ini_load (path, error);

  return ini != NULL ? pp_model_file_read (ini, error) : NULL;
}
