/* The 10 to 90 % time from black to white, that back to black, or their sum. */
#include "core/items/methods.h"

void
pp_rise_fall_evaluate (PpEvaluation *evaluation)
{
  int directions = evaluation->spec->method->variant;
  int white = pp_full_code (evaluation->model->geometry.bits);
  double time_ms = 0;

  if (directions & PP_RESPONSE_RISE)
    time_ms += pp_evaluation_transition (evaluation, 0, white)->time_ms;
  if (directions & PP_RESPONSE_FALL)
    time_ms += pp_evaluation_transition (evaluation, white, 0)->time_ms;
  if (pp_evaluation_ready (evaluation))
    pp_item_judge (evaluation->item, time_ms, PP_BOUND_EXACT);
}
