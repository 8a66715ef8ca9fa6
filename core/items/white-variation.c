/* The spread of luminance over the item's points. */
#include "core/items/method.h"

static void
evaluate (PpEvaluation *evaluation)
{
  guint count = evaluation->spec->points->len;
  PpPattern pattern = pp_pattern_gray (evaluation->spec->code);
  g_autofree double *luminances = g_new (double, count);

  for (guint i = 0; i < count; i++)
    luminances[i] = pp_evaluation_light (evaluation, pattern, pp_evaluation_point (evaluation, i))->xyz.Y;
  if (pp_evaluation_ready (evaluation))
    pp_evaluation_judge_spread (evaluation, luminances);
}

const PpMethod pp_white_variation_methods[] = {
  { "white_variation", "White variation", "", 3, evaluate, "light",
    .keys = PP_KEY_POINTS | PP_KEY_CODE | PP_KEY_RATIO, .set_defaults = pp_method_default_to_five_points },
  { NULL },
};
