/* Response time: finds the edges in a recording of light and times them between their settled levels. */
#pragma once

#include "core/waveform/edge.h"
#include "core/waveform/waveform.h"

#define PP_RESPONSE_CONDENSED_SAMPLES 1130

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

/* Such a capture in at most PP_RESPONSE_CONDENSED_SAMPLES that give the same time: backlight ripple divided
 * out, cropped around the edge, and averaged in blocks. One that cannot be timed is only averaged. */
PpWaveform *pp_response_condense (const PpWaveform *capture);

/* For a plot: the light that was timed for an edge of this waveform, over the edge's span and in the same
 * unit, with any ripple divided out. NULL if the edge was refused before there was such a curve. */
PpWaveform *pp_response_edge_curve (const PpWaveform *waveform, const PpEdge *edge);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpResponse, pp_response_free)
