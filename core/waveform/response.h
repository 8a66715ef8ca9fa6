/* Response time: finds the edges in a recording of light and times them between their settled levels. */
#pragma once

#include "core/waveform/edge.h"
#include "core/waveform/waveform.h"

#define PP_RESPONSE_CONDENSED_SAMPLES 1128

typedef struct
{
  GArray *edges;         /* of PpEdge, in order of time, refused ones included */
  PpEdgeQuality quality; /* PP_EDGE_GOOD, or why `edges` is empty */
  const char *reason;    /* NULL, or the same in sentences */
} PpResponse;

/* Finds every edge unaided. */
PpResponse *pp_response_analyze (const PpWaveform *waveform, PpThresholds thresholds);
void pp_response_free (PpResponse *self);

/* For a capture that should hold exactly one step. It needs some 10 ms of the old level, and the light
 * followed to 99 % of the step, or further if the step is faint; under ripple, two periods more on each side.
 * With less the edge is PP_EDGE_UNSETTLED or PP_EDGE_UNSETTLED_BEFORE, with `ripple_hz` set if ripple was
 * seen. */
PpEdge pp_response_time_step (const PpWaveform *waveform, PpThresholds thresholds);

/* The same where a longer hold has shown the new level, as an edge's `level_before` or `level_after`; NAN if
 * none has. Then 96 % of the step is enough. Light that rests at another level is PP_EDGE_UNSETTLED, so a
 * pause between two stages is not taken for the end. */
PpEdge pp_response_time_step_to (const PpWaveform *waveform, PpThresholds thresholds, double level_after);

/* An edge of such a capture in at most PP_RESPONSE_CONDENSED_SAMPLES that give the same time: backlight
 * ripple divided out, cropped around the edge, and averaged in blocks. One that cannot be timed is only
 * averaged. */
PpWaveform *pp_response_condense (const PpWaveform *capture, const PpEdge *edge);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpResponse, pp_response_free)
