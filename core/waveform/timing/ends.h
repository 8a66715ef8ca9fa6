/* A recording may begin or end in the middle of an edge: in the pause between two stages, or on the flat top
 * of an overshoot. */
#pragma once

#include "core/waveform/edge.h"

/* Refuses the first or last of the PpEdges if its outer level is seen for no longer than a pause, and the
 * other edges pass through that level but never rest at it. */
void pp_ends_refuse_pauses (const PpWaveform *recording, GArray *edges);
