#include "core/waveform/timing/ends.h"

#include "core/waveform/steps/steps.h"

#include <math.h>

#define SAME_LEVEL 0.02 /* of the other edge's step */

typedef struct
{
  const GArray *edges;
  gboolean begins_briefly;
  gboolean ends_briefly;
} Ends;

/* The light is still creeping for about as long again as it took between the thresholds. */
static gboolean
is_brief (const PpEdge *edge, double seen_s)
{
  return isfinite (edge->time_ms) && seen_s < PP_STEPS_LONGEST_PAUSE_S + edge->time_ms / 1000;
}

static gboolean
is_only_passed_through (const Ends *self, const PpEdge *own, double level)
{
  gboolean passed = FALSE;

  for (guint i = 0; i < self->edges->len; i++)
    {
      const PpEdge *edge = &g_array_index (self->edges, PpEdge, i);
      double share = (level - edge->level_before) / (edge->level_after - edge->level_before);
      gboolean rests_before = i > 0 || !self->begins_briefly;
      gboolean rests_after = i + 1 < self->edges->len || !self->ends_briefly;

      if (edge == own || isnan (edge->time_ms))
        continue;
      if ((rests_before && fabs (share) < SAME_LEVEL) || (rests_after && fabs (share - 1) < SAME_LEVEL))
        return FALSE;
      passed |= fabs (share - 1) > SAME_LEVEL && share > SAME_LEVEL
                && share < 1 + edge->overshoot_percent / 100 + SAME_LEVEL;
    }
  return passed;
}

void
pp_ends_refuse_pauses (const PpWaveform *recording, GArray *edges)
{
  if (edges->len < 2)
    return;

  PpEdge *first = &g_array_index (edges, PpEdge, 0);
  PpEdge *last = &g_array_index (edges, PpEdge, edges->len - 1);
  Ends self = {
    .edges = edges,
    .begins_briefly = is_brief (first, first->start_s - recording->start_s),
    .ends_briefly =
      is_brief (last, pp_waveform_time_s (recording, (double) recording->n_samples) - last->end_s),
  };
  gboolean begins_in_pause =
    self.begins_briefly && is_only_passed_through (&self, first, first->level_before);
  gboolean ends_in_pause = self.ends_briefly && is_only_passed_through (&self, last, last->level_after);

  if (begins_in_pause)
    *first = pp_edge_without_time (*first, PP_EDGE_UNSETTLED_BEFORE);
  if (ends_in_pause)
    *last = pp_edge_without_time (*last, PP_EDGE_UNSETTLED);
}
