/* The mean luminance at the item's points. */
#include "core/items/method.h"

static void
evaluate (PpEvaluation *evaluation)
{
  guint count = evaluation->spec->points->len;
  PpPattern pattern = pp_pattern_gray (evaluation->spec->code);
  double sum = 0;

  for (guint i = 0; i < count; i++)
    sum += pp_evaluation_light (evaluation, pattern, pp_evaluation_point (evaluation, i))->xyz.Y;
  if (!pp_evaluation_ready (evaluation))
    return;
  pp_item_judge (evaluation->item, sum / count, PP_BOUND_EXACT);
  if (count > 1)
    pp_evaluation_set_detail (evaluation, "mean of %u points", count);
}

const PpMethod pp_luminance_methods[] = {
  { "luminance", "Luminance", "cd/m2", 1, evaluate, "light", .keys = PP_KEY_POINTS | PP_KEY_CODE },
  { NULL },
};
