/* Where a level ends up, and whether it has got there. */
#pragma once

#include "core/waveform/waveform.h"

typedef struct
{
  double level;
  gsize steady_from; /* the samples from here on agree on it */
} PpEndLevel;

/* The level that `tail` approaches with the given time constant, in samples. It uses as much of the tail as
 * agrees with its end, so overshoot and later stages are left out. Needs one sample or more. */
PpEndLevel pp_tail_fit (const PpWaveform *tail, double time_constant, double noise);

/* How far from `level` the samples are heading, by their last three quarters; 0 if noise explains their
 * drift. */
double pp_tail_miss (const PpWaveform *tail, double level, double noise);

typedef struct
{
  double level;
  double to_go; /* from the last sample to that level */
  double doubt; /* of the level, from noise and from a tail that is not quite exponential */
} PpForecast;

/* Where a rising tail that was cut short is heading, whatever its time constant. FALSE unless it slows down
 * throughout. */
gboolean pp_tail_forecast (const PpWaveform *tail, double noise, PpForecast *forecast);
