/* Response time: finds the edges in a recording of light and times them between their settled levels. */
#pragma once

#include "core/waveform/edge.h"
#include "core/waveform/waveform.h"

typedef struct
{
  GArray *edges;         /* of PpEdge, in order of time, refused ones included */
  PpEdgeQuality quality; /* PP_EDGE_GOOD, or why `edges` is empty */
  const char *reason;    /* NULL, or the same in sentences */
} PpResponse;

/* Finds every edge unaided. */
PpResponse *pp_response_analyze (const PpWaveform *waveform, PpThresholds thresholds);
void pp_response_free (PpResponse *self);

/* For a capture that should hold exactly one step, with the old level before it and the new one after. */
PpEdge pp_response_time_step (const PpWaveform *waveform, PpThresholds thresholds);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpResponse, pp_response_free)
