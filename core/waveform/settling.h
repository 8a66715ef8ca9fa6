/* Where a level ends up, and whether it has got there. */
#pragma once

#include "core/waveform/waveform.h"

typedef struct
{
  double level;
  gsize steady_from; /* the samples from here on agree on it */
} PpSettling;

/* The level that `tail` approaches with the given time constant, in samples. It uses as much of the tail as
 * agrees with its end, so overshoot and later stages are left out. Needs one sample or more. */
PpSettling pp_settling_fit (const PpWaveform *tail, double time_constant, double noise);

/* How far from `level` the samples are heading, by their last three quarters; 0 if noise explains their
 * drift. */
double pp_settling_miss (const PpWaveform *tail, double level, double noise);
