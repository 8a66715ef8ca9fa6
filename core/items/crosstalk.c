/* How much a box changes the gray around it, at the worst of the item's points. */
#include "core/items/method.h"

#include <math.h>

static void
set_defaults (PpItemSpec *spec, const PpModel *model)
{
  const PpPoint points[] = { { 0.125, 0.5 }, { 0.875, 0.5 }, { 0.5, 0.125 }, { 0.5, 0.875 } };

  g_array_set_size (spec->points, 0);
  g_array_append_vals (spec->points, points, G_N_ELEMENTS (points));
  pp_method_default_to_mid_gray (spec, model);
  spec->box = (PpRect){ 0.25, 0.25, 0.75, 0.75 };
  spec->box_code = pp_full_code (model->geometry.bits);
}

static void
evaluate (PpEvaluation *evaluation)
{
  const PpItemSpec *spec = evaluation->spec;
  PpPattern plain = pp_pattern_gray (spec->code);
  PpPattern boxed = { plain.background, TRUE, spec->box, pp_rgb_gray (spec->box_code) };
  double worst_percent = 0;
  guint worst = 0;

  for (guint i = 0; i < spec->points->len; i++)
    {
      PpPoint point = pp_evaluation_point (evaluation, i);
      double without = pp_evaluation_light (evaluation, plain, point)->xyz.Y;
      double with = pp_evaluation_light (evaluation, boxed, point)->xyz.Y;
      double percent = 100 * fabs (with - without) / without;

      if (percent > worst_percent || isnan (percent))
        {
          worst_percent = percent;
          worst = i;
        }
    }
  if (!pp_evaluation_ready (evaluation))
    return;
  pp_item_judge (evaluation->item, worst_percent, PP_BOUND_EXACT);
  pp_evaluation_set_detail (evaluation, "worst at point %u of %u", worst + 1, spec->points->len);
}

const PpMethod pp_crosstalk_methods[] = {
  { "crosstalk", "Crosstalk", "percent", 2, evaluate, "light",
    .keys = PP_KEY_POINTS | PP_KEY_CODE | PP_KEY_BOX, .set_defaults = set_defaults },
  { NULL },
};
