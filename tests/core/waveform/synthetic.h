/* Recordings of one step whose true time is known. */
#pragma once

#include "core/waveform/waveform.h"

typedef enum
{
  SHAPE_EXPONENTIAL,
  SHAPE_DAMPED, /* second order: a soft start and a long tail */
  SHAPE_COSINE,
  SHAPE_LOGISTIC,
  SHAPE_TWO_STAGE, /* 60 % of the way, a pause, and the rest */
  SHAPE_OVERSHOOT, /* by 30 %, and slowly back */
  N_SHAPES,
} Shape;

#define OVERSHOOT_PERCENT 30.0
#define N_GRAY_PAIRS 72

typedef struct
{
  Shape shape;
  double time_ms; /* from 10 to 90 % */
  double from, to;
  double lead_ms; /* before the light moves */
  double hold_ms; /* after that */
  double rate_hz;
  double dark;   /* added last, so the ripple does not scale it */
  double noise;  /* a standard deviation */
  double ripple; /* a square wave, this share of the light above and below it */
  double ripple_hz;
  double leftover; /* of the edge before: the light starts this far from `from`, and closes in */
  guint32 seed;    /* of the noise and the ripple's phase */
} Step;

/* A slow clean rise, with long levels. Tests change what they are about. */
Step plain_step (Shape shape);

/* A transition among the nine grays as the station sees it: 5 to 22 ms long, at 196,000 samples a second,
 * with noise of 0.05 % of white and 10 to 20 ms of the old level. The hold is left to the caller. */
Step gray_to_gray_step (Shape shape, int pair);

/* How long after it starts the light first gets this share of the way. */
double step_reaches_ms (const Step *step, double share);

PpWaveform *record_step (const Step *step);

/* Adds seeded normal noise. */
void add_noise (PpWaveform *waveform, double deviation, guint32 seed);
