/* How long white took to become stable. */
#include "core/items/method.h"

static void
evaluate (PpEvaluation *evaluation)
{
  pp_evaluation_curve (evaluation, PP_CURVE_WARM_UP);

  g_autoptr (GArray) points = pp_measurements_list_curve_points (evaluation->measurements, PP_CURVE_WARM_UP);

  if (!pp_evaluation_ready (evaluation) || points->len == 0)
    return;

  const PpCurvePoint *first = &g_array_index (points, PpCurvePoint, 0);
  const PpCurvePoint *last = &g_array_index (points, PpCurvePoint, points->len - 1);

  pp_item_judge (evaluation->item, last->x, PP_BOUND_EXACT);
  pp_evaluation_set_detail (evaluation, "from %s to %s cd/m²", pp_number_fixed (first->y, 1).text,
                            pp_number_fixed (last->y, 1).text);
}

const PpMethod pp_warm_up_methods[] = {
  { "warm_up", "Warm-up", "s", 0, evaluate, "warm_up" },
  { NULL },
};
