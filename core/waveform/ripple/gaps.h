/* Fills the stretches of a step in which nothing could be seen. */
#pragma once

#include "core/waveform/waveform.h"

/* Makes a NAN of each sample that stands more than `height` above both its neighbors, or below. */
void pp_gaps_drop_spikes (PpWaveform *curve, double height);

/* Replaces the NANs in a curve that goes from 0 to 1. */
void pp_gaps_bridge (PpWaveform *curve);
