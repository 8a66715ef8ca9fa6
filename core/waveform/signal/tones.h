/* The amplitude spectrum of a stretch of samples, under a Hann window. Frequencies are cycles per sample. */
#pragma once

#include "core/waveform/waveform.h"

typedef struct
{
  double *amplitudes;    /* of a sinusoid at each bin */
  gsize n_bins;          /* from 0 up to half the sample rate */
  double bins_per_cycle; /* a cycle here is one period more in the whole stretch */
  double min_periods;
} PpTones;

typedef struct
{
  double frequency;
  double amplitude;
} PpTone;

/* The mean and the slope are taken out first. Needs four samples or more. A tone must have `min_periods`,
 * which is more than 1.5, in the stretch. */
PpTones *pp_tones_new (const PpWaveform *waveform, double min_periods);
void pp_tones_free (PpTones *self);

/* Whether a tone of its own peaks at this bin. */
gboolean pp_tones_is_peak (const PpTones *self, gsize bin);

/* The tone that peaks at this bin, wherever it lies between bins. */
PpTone pp_tones_at (const PpTones *self, gsize bin);

/* The fundamental of the strongest periodic part. Its amplitude is 0 if nothing stands out of the noise. */
PpTone pp_tones_fundamental (const PpTones *self, double lowest_frequency);

/* The standard deviation of white noise that would give the floor seen under `highest_frequency`. */
double pp_tones_noise (const PpTones *self, double highest_frequency);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpTones, pp_tones_free)
