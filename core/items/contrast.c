/* White over black; with several points, the mean of their ratios. */
#include "core/items/method.h"

#include <math.h>

#define PLAUSIBLE_TIMES_TYPICAL 5

/* Far above any LCD, for a model that gives neither a typical contrast nor a minimum. */
#define PLAUSIBLE_WITHOUT_LIMITS 100000

static double
highest_plausible (const PpLimits *limits)
{
  if (!isnan (limits->typical))
    return PLAUSIBLE_TIMES_TYPICAL * limits->typical;
  /* With no typical given, allow for one of twice the minimum. */
  return isnan (limits->min) ? PLAUSIBLE_WITHOUT_LIMITS : PLAUSIBLE_TIMES_TYPICAL * 2 * limits->min;
}

static void
evaluate (PpEvaluation *evaluation)
{
  guint count = evaluation->spec->points->len;
  PpBound bound = PP_BOUND_EXACT;
  gboolean plausible = TRUE;
  double sum = 0;

  for (guint i = 0; i < count; i++)
    {
      PpPoint point = pp_evaluation_point (evaluation, i);
      const PpReading *white = pp_evaluation_light (evaluation, pp_evaluation_white (evaluation), point);
      const PpReading *black =
        pp_evaluation_reading (evaluation, pp_pattern_gray (0), point, PP_READING_COLOR);
      double ratio = white->xyz.Y / black->xyz.Y;

      plausible = plausible && black->xyz.Y > 0 && ratio <= highest_plausible (&evaluation->spec->limits);
      bound = black->below_range ? PP_BOUND_AT_LEAST : bound;
      sum += white->xyz.Y / MAX (black->xyz.Y, black->range_floor_cd_m2);
    }
  if (!pp_evaluation_ready (evaluation))
    return;
  if (plausible)
    pp_item_judge (evaluation->item, sum / count, bound);
  else
    pp_item_set_not_measured (
      evaluation->item, "Black reads too dark to be true: the probe is covered or wrongly zeroed, or local "
                        "dimming is on. Uncover the probe, turn local dimming off and test again.");
}

const PpMethod pp_contrast_methods[] = {
  { "contrast", "Contrast", "", 0, evaluate, "light", .keys = PP_KEY_POINTS },
  { NULL },
};
