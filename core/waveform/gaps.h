/* Fills the stretches of a step in which nothing could be seen. */
#pragma once

#include "core/waveform/waveform.h"

/* Replaces the NANs in a curve that goes from 0 to 1. */
void pp_gaps_bridge (PpWaveform *curve);
