/* The 10 to 90 % time from black to white, that back to black, or their sum. */
#include "core/items/method.h"

#include <math.h>

enum
{
  RISE = 1 << 0,
  FALL = 1 << 1,
};

static double
known_ms (PpEvaluation *evaluation, int from_code, int to_code)
{
  double time_ms = pp_evaluation_transition (evaluation, from_code, to_code)->time_ms;

  return isnan (time_ms) ? 0 : time_ms;
}

static void
evaluate (PpEvaluation *evaluation)
{
  int directions = evaluation->spec->method->variant;
  int white = pp_full_code (evaluation->model->geometry.bits);
  double time_ms = 0;

  if (directions & RISE)
    time_ms += known_ms (evaluation, 0, white);
  if (directions & FALL)
    time_ms += known_ms (evaluation, white, 0);
  pp_evaluation_judge_at_least (evaluation, time_ms);
}

const PpMethod pp_rise_fall_methods[] = {
  { "rise_time", "Rise time", "ms", 2, evaluate, "response", .variant = RISE },
  { "fall_time", "Fall time", "ms", 2, evaluate, "response", .variant = FALL },
  { "response_time", "Rise plus fall time", "ms", 2, evaluate, "response", .variant = RISE | FALL },
  { NULL },
};
