/* x and y of full red, green, blue and white at the center, and what follows from them. */
#include "core/color/temperature.h"
#include "core/items/method.h"

#include <math.h>

static PpPattern
full_color (const PpEvaluation *evaluation, int color)
{
  return pp_pattern_full ((PpFullColor) color, evaluation->model->geometry.bits);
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

static void
judge_coordinate (PpEvaluation *evaluation, double coordinate)
{
  pp_item_judge (evaluation->item, coordinate, PP_BOUND_EXACT);
  if (evaluation->model->under_illuminant_c)
    pp_evaluation_set_detail (evaluation, "under illuminant C");
}

static void
evaluate_x (PpEvaluation *evaluation)
{
  PpXy chromaticity = { NAN, NAN };

  if (find_chromaticity (evaluation, evaluation->spec->method->variant, &chromaticity))
    judge_coordinate (evaluation, chromaticity.x);
}

static void
evaluate_y (PpEvaluation *evaluation)
{
  PpXy chromaticity = { NAN, NAN };

  if (find_chromaticity (evaluation, evaluation->spec->method->variant, &chromaticity))
    judge_coordinate (evaluation, chromaticity.y);
}

static void
evaluate_temperature (PpEvaluation *evaluation)
{
  g_autoptr (GError) error = NULL;
  PpXy white = { NAN, NAN };
  double kelvin = NAN;
  double duv = NAN;

  if (!find_chromaticity (evaluation, PP_FULL_WHITE, &white))
    return;
  if (!pp_temperature_find (white, &kelvin, &duv, &error))
    {
      pp_item_set_not_measured (evaluation->item, error->message);
      return;
    }
  pp_item_judge (evaluation->item, kelvin, PP_BOUND_EXACT);
  pp_evaluation_set_detail (evaluation, "Duv %s", pp_number_fixed (duv, 4).text);
}

static void
evaluate_gamut (PpEvaluation *evaluation)
{
  PpXy corners[3] = { { NAN, NAN }, { NAN, NAN }, { NAN, NAN } };
  int found = 0;

  for (int color = PP_FULL_RED; color <= PP_FULL_BLUE; color++)
    found += find_chromaticity (evaluation, color, &corners[color]) ? 1 : 0;
  if (found == 3)
    pp_item_judge (evaluation->item, pp_gamut_percent_ntsc (corners[0], corners[1], corners[2]),
                   PP_BOUND_EXACT);
}

const PpMethod pp_chromaticity_methods[] = {
  { "red_x", "Red x", "", 4, evaluate_x, "color", .variant = PP_FULL_RED },
  { "red_y", "Red y", "", 4, evaluate_y, "color", .variant = PP_FULL_RED },
  { "green_x", "Green x", "", 4, evaluate_x, "color", .variant = PP_FULL_GREEN },
  { "green_y", "Green y", "", 4, evaluate_y, "color", .variant = PP_FULL_GREEN },
  { "blue_x", "Blue x", "", 4, evaluate_x, "color", .variant = PP_FULL_BLUE },
  { "blue_y", "Blue y", "", 4, evaluate_y, "color", .variant = PP_FULL_BLUE },
  { "white_x", "White x", "", 4, evaluate_x, "color", .variant = PP_FULL_WHITE },
  { "white_y", "White y", "", 4, evaluate_y, "color", .variant = PP_FULL_WHITE },
  { "cct", "Color temperature", "K", 0, evaluate_temperature, "color" },
  { "gamut", "Gamut (of NTSC)", "percent", 1, evaluate_gamut, "color" },
  { NULL },
};
