/* The ripple's waveform on the levels before and after a step, and the phases in which it hides the step. */
#pragma once

#include "core/waveform/signal/fold.h"

#define PP_RIPPLE_PHASES PP_FOLD_MAX_BINS

typedef struct
{
  PpFold before;
  PpFold after;
  double shift; /* from the phase of `before`, which is the model's, to that of `after` */
  gboolean blind[PP_RIPPLE_PHASES];
  gboolean lags; /* the sensor or a phosphor still shows the last flash while the backlight is off */
} PpRippleModel;

typedef struct
{
  double before;
  double after;
} PpRippleLight;

/* Both are shares of a period. */
typedef struct
{
  double longest; /* run of blind phases; INFINITY if too few samples are left to see by */
  double duty;    /* for which the backlight is on */
} PpBlindness;

static inline PpRippleLight
pp_ripple_model_light (const PpRippleModel *model, double phase)
{
  return (PpRippleLight){ pp_fold_value (&model->before, phase),
                          pp_fold_value (&model->after, pp_fold_advance (phase, model->shift)) };
}

/* That of a square wave of the same power. */
double pp_ripple_model_swing (const PpRippleModel *model);

/* Sets `blind` and `lags`. `before` and `after` are the levels that were folded. */
PpBlindness pp_ripple_model_find_blind_phases (PpRippleModel *model, const PpWaveform *before,
                                               const PpWaveform *after, double step);
