/* An open cell's white luminance over that of the bare backlight, point by point. */
#include "core/items/method.h"

static double *
find_transmittances (PpEvaluation *evaluation)
{
  guint count = evaluation->spec->points->len;
  double *percents = g_new (double, count);

  for (guint i = 0; i < count; i++)
    {
      PpPoint point = pp_evaluation_point (evaluation, i);
      const PpReading *cell = pp_evaluation_light (evaluation, pp_evaluation_white (evaluation), point);
      const PpReading *backlight = pp_evaluation_backlight (evaluation, point, PP_READING_COLOR);

      percents[i] = 100 * cell->xyz.Y / backlight->xyz.Y;
      /* Its polarizers alone take half of the light. */
      if (pp_evaluation_ready (evaluation) && percents[i] > 50)
        evaluation->problem =
          "The light is nearly that of the backlight reference: the cell is not in place, or it was "
          "when the reference was taken. Fit the cell, or measure the bare backlight again.";
    }
  return percents;
}

static void
evaluate_mean (PpEvaluation *evaluation)
{
  g_autofree double *percents = find_transmittances (evaluation);
  guint count = evaluation->spec->points->len;
  double sum = 0;

  if (!pp_evaluation_ready (evaluation))
    return;
  for (guint i = 0; i < count; i++)
    sum += percents[i];
  pp_item_judge (evaluation->item, sum / count, PP_BOUND_EXACT);
  pp_evaluation_set_detail (evaluation, "mean of %u points", count);
}

static void
evaluate_variation (PpEvaluation *evaluation)
{
  g_autofree double *percents = find_transmittances (evaluation);

  if (pp_evaluation_ready (evaluation))
    pp_evaluation_judge_spread (evaluation, percents);
}

const PpMethod pp_transmittance_methods[] = {
  { "transmittance", "Transmittance", "percent", 2, evaluate_mean, "light", .keys = PP_KEY_POINTS,
    .set_defaults = pp_method_default_to_five_points },
  { "transmittance_variation", "Transmittance variation", "", 3, evaluate_variation, "light",
    .keys = PP_KEY_POINTS | PP_KEY_RATIO, .set_defaults = pp_method_default_to_five_points },
  { NULL },
};
