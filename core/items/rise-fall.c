/* The 10 to 90 % time from black to white, that back to black, or their sum. */
#include "core/items/method.h"

enum
{
  RISE = 1 << 0,
  FALL = 1 << 1,
};

static void
evaluate (PpEvaluation *evaluation)
{
  int directions = evaluation->spec->method->variant;
  int white = pp_full_code (evaluation->model->geometry.bits);
  double time_ms = 0;

  if (directions & RISE)
    time_ms += pp_evaluation_transition (evaluation, 0, white)->time_ms;
  if (directions & FALL)
    time_ms += pp_evaluation_transition (evaluation, white, 0)->time_ms;
  if (pp_evaluation_ready (evaluation))
    pp_item_judge (evaluation->item, time_ms, PP_BOUND_EXACT);
}

const PpMethod pp_rise_fall_methods[] = {
  { "rise_time", "Rise time", "ms", 2, evaluate, "response", .variant = RISE },
  { "fall_time", "Fall time", "ms", 2, evaluate, "response", .variant = FALL },
  { "response_time", "Rise plus fall time", "ms", 2, evaluate, "response", .variant = RISE | FALL },
  { NULL },
};
