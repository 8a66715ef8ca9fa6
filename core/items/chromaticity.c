/* x and y of full red, green, blue and white at the center, and what follows from them. */
#include "core/color/temperature.h"
#include "core/items/methods.h"

#include <math.h>

static PpPattern
full_color (const PpEvaluation *evaluation, int color)
{
  int full = pp_full_code (evaluation->model->geometry.bits);
  const PpRgb colors[] = { { full, 0, 0 }, { 0, full, 0 }, { 0, 0, full }, { full, full, full } };

  return pp_pattern_plain (colors[color]);
}

static gboolean
find_cell_chromaticity (PpEvaluation *evaluation, PpPattern pattern, PpXy *chromaticity)
{
  g_autoptr (GError) error = NULL;
  const PpReading *cell = pp_evaluation_reading (evaluation, pattern, PP_CENTER, PP_READING_SPECTRUM);
  const PpReading *backlight = pp_evaluation_backlight (evaluation, PP_CENTER, PP_READING_SPECTRUM);

  if (!pp_evaluation_ready (evaluation))
    return FALSE;
  if (!pp_spectrum_cell_chromaticity (cell->spectrum, backlight->spectrum, chromaticity, &error))
    pp_item_set_not_measured (evaluation->item, error->message);
  return error == NULL;
}

/* FALSE while the readings are awaited or unusable, or after setting the item to NOT_MEASURED. */
static gboolean
find_chromaticity (PpEvaluation *evaluation, int color, PpXy *chromaticity)
{
  PpPattern pattern = full_color (evaluation, color);

  if (evaluation->model->under_illuminant_c)
    return find_cell_chromaticity (evaluation, pattern, chromaticity);
  *chromaticity = pp_xyz_to_xy (pp_evaluation_light (evaluation, pattern, PP_CENTER)->xyz);
  return pp_evaluation_ready (evaluation);
}

void
pp_chromaticity_evaluate (PpEvaluation *evaluation)
{
  int variant = evaluation->spec->method->variant;
  PpXy chromaticity = { NAN, NAN };

  if (!find_chromaticity (evaluation, variant / 2, &chromaticity))
    return;
  pp_item_judge (evaluation->item, variant % 2 == 0 ? chromaticity.x : chromaticity.y, PP_BOUND_EXACT);
  if (evaluation->model->under_illuminant_c)
    pp_evaluation_set_detail (evaluation, "under illuminant C");
}

void
pp_chromaticity_evaluate_temperature (PpEvaluation *evaluation)
{
  g_autoptr (GError) error = NULL;
  PpXy white = { NAN, NAN };
  double kelvin = NAN;
  double duv = NAN;

  if (!find_chromaticity (evaluation, PP_COLOR_WHITE, &white))
    return;
  if (!pp_temperature_find (white, &kelvin, &duv, &error))
    {
      pp_item_set_not_measured (evaluation->item, error->message);
      return;
    }
  pp_item_judge (evaluation->item, kelvin, PP_BOUND_EXACT);
  pp_evaluation_set_detail (evaluation, "Duv %s", pp_number_fixed (duv, 4).text);
}

void
pp_chromaticity_evaluate_gamut (PpEvaluation *evaluation)
{
  PpXy corners[3] = { { NAN, NAN }, { NAN, NAN }, { NAN, NAN } };
  int found = 0;

  for (int color = PP_COLOR_RED; color <= PP_COLOR_BLUE; color++)
    found += find_chromaticity (evaluation, color, &corners[color]) ? 1 : 0;
  if (found == 3)
    pp_item_judge (evaluation->item, pp_gamut_percent_ntsc (corners[0], corners[1], corners[2]),
                   PP_BOUND_EXACT);
}
