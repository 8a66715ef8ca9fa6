/* Ripple in a capture of one step, found across the step, where neither level alone is long enough. */
#pragma once

#include "core/waveform/waveform.h"

/* The frequency of ripple that is strong enough to be taken for an edge, or 0. */
double pp_ripple_find_hz (const PpWaveform *capture);
