#include "core/analysis/figures.h"

#include "core/color/temperature.h"
#include "core/items/method.h"

#include <math.h>

/* With no value, `reason` says why. */
static PpItem *
new_figure (const char *id, const char *label, const char *unit, int decimals, double value,
            const char *reason)
{
  PpItem *item = pp_item_new (id, label, unit, decimals, pp_limits_none ());

  if (reason != NULL)
    pp_item_set_not_measured (item, reason);
  else
    pp_item_judge (item, value, PP_BOUND_EXACT);
  return item;
}

PpItem *
pp_figure_duv (const PpItem *white_x, const PpItem *white_y)
{
  g_autoptr (GError) error = NULL;
  double kelvin = NAN;
  double duv = NAN;

  if (white_x == NULL || white_y == NULL)
    return NULL;
  if (white_x->reason == NULL)
    pp_temperature_find ((PpXy){ white_x->value, white_y->value }, &kelvin, &duv, &error);
  return new_figure ("duv", "Duv", "", 4, duv, error != NULL ? error->message : white_x->reason);
}

PpItem *
pp_figure_gamma (const PpPatchSet *readings)
{
  g_autoptr (GError) error = NULL;
  double gamma = NAN;

  pp_patch_set_fit_gamma (readings, &gamma, &error);
  return new_figure ("gamma", "Gamma", "", 2, gamma, error != NULL ? error->message : NULL);
}

PpItem *
pp_figure_black_luminance (const PpPatchSet *readings)
{
  const PpPatch *black = pp_patch_set_find (readings, (PpPatchRgb){ 0, 0, 0 }, NULL);

  if (black == NULL || !(black->xyz.Y > 0) || !readings->is_absolute)
    return NULL;
  return new_figure ("black_luminance", "Black luminance", "cd/m2", 4, black->xyz.Y, NULL);
}

PpItem *
pp_figure_white_variation (const PpPatchSet *readings)
{
  double lowest = INFINITY;
  double highest = 0;
  guint places = 0;

  for (guint i = 0; i < readings->patches->len; i++)
    {
      const PpPatch *patch = readings->patches->pdata[i];

      if (patch->rgb.r + patch->rgb.g + patch->rgb.b < 3)
        continue;
      lowest = fmin (lowest, patch->xyz.Y);
      highest = fmax (highest, patch->xyz.Y);
      places++;
    }
  if (places < 2)
    return NULL;

  const PpMethod *method = pp_method_find ("white_variation");
  PpItem *item = new_figure (method->name, method->label, method->unit, method->decimals, highest / lowest,
                             lowest > 0 ? NULL : "A reading of white has no light.");

  item->detail = g_strdup_printf ("largest over smallest of %u points", places);
  return item;
}
