/* Ripple that is so fast that whole periods can be averaged without stretching the edge. */
#pragma once

#include "core/waveform/waveform.h"

/* A block of at most `longest` samples in which the ripple on the brighter level averages out, or 0. */
gsize pp_ripple_find_block (const PpWaveform *capture, double step, double longest, double *ripple_hz);
