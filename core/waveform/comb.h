/* Ripple in a capture of one step, found across the step, where neither level alone is long enough. */
#pragma once

#include "core/waveform/waveform.h"

/* The frequency of ripple that is strong enough to be taken for an edge, or 0. */
double pp_comb_find_ripple_hz (const PpWaveform *capture);

/* A block of at most `longest` samples in which the ripple on the brighter level averages out, or 0. */
gsize pp_comb_find_block (const PpWaveform *capture, double step, double longest, double *ripple_hz);

/* The mean of each run of `length` samples, at the time of its middle. A period of ripple cancels in it. This
 * stretches an edge, so it serves only to find one. */
PpWaveform *pp_comb_average (const PpWaveform *waveform, gsize length);
