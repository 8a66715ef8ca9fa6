#include "core/sequencer/response/route.h"

gboolean
pp_route_rises (const PpTransition *transition)
{
  return transition->to_code > transition->from_code;
}

static gboolean
can_rise_from (const GPtrArray *open, int code)
{
  for (guint i = 0; i < open->len; i++)
    {
      const PpTransition *transition = open->pdata[i];

      if (transition->from_code == code && pp_route_rises (transition))
        return TRUE;
    }
  return FALSE;
}

/* The lowest target first, but a fall into a dead end last. */
static gboolean
comes_before (const GPtrArray *open, const PpTransition *a, const PpTransition *b)
{
  gboolean a_goes_on = pp_route_rises (a) || can_rise_from (open, a->to_code);
  gboolean b_goes_on = pp_route_rises (b) || can_rise_from (open, b->to_code);

  return a_goes_on != b_goes_on ? a_goes_on : a->to_code < b->to_code;
}

static PpTransition *
choose (const GPtrArray *open, int from_code, gboolean rising)
{
  PpTransition *best = NULL;

  for (guint i = 0; i < open->len; i++)
    {
      PpTransition *transition = open->pdata[i];

      if (transition->from_code == from_code && pp_route_rises (transition) == rising
          && (best == NULL || comes_before (open, transition, best)))
        best = transition;
    }
  return best;
}

PpTransition *
pp_route_continue (const GPtrArray *open, const PpTransition *last)
{
  return choose (open, last->to_code, !pp_route_rises (last));
}

PpTransition *
pp_route_begin (const GPtrArray *open, int from_code, int to_code)
{
  gboolean fell = to_code < from_code;
  PpTransition *first = choose (open, to_code, fell);

  if (first == NULL)
    first = choose (open, to_code, !fell);
  return first != NULL ? first : open->pdata[0];
}
