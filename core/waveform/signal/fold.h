/* The periodic waveform of a steady level, found by laying all its periods over each other. */
#pragma once

#include "core/waveform/waveform.h"

enum
{
  PP_FOLD_MAX_BINS = 256,
};

typedef struct
{
  double frequency_hz;
  double zero_s; /* when the phase is 0 */
  gsize n_bins;
  double values[PP_FOLD_MAX_BINS];
  double counts[PP_FOLD_MAX_BINS]; /* how many samples made each value; there may be none */
  double mean;
  double variance; /* of the values, over the samples */
} PpFold;

void pp_fold_init (PpFold *self, const PpWaveform *waveform, double frequency_hz, gsize n_bins);

/* From 0 up to 1. */
double pp_fold_phase (const PpFold *self, double time_s);

double pp_fold_value (const PpFold *self, double phase);

/* The frequency within `reach_hz` of the guess at which these stretches fold most sharply. */
double pp_fold_refine_frequency (const PpWaveform *stretches, gsize n_stretches, double guess_hz,
                                 double reach_hz);

/* Moves a phase on by `turn`, which is less than 1. */
static inline double
pp_fold_advance (double phase, double turn)
{
  return phase + turn >= 1 ? phase + turn - 1 : phase + turn;
}
