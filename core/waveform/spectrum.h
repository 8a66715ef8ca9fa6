/* The amplitude spectrum of a stretch of samples, under a Hann window. Frequencies are cycles per sample. */
#pragma once

#include "core/waveform/waveform.h"

typedef struct
{
  double *amplitudes;    /* of a sinusoid at each bin */
  gsize n_bins;          /* from 0 up to half the sample rate */
  double bins_per_cycle; /* a cycle here is one period more in the whole stretch */
  double min_periods;
} PpSpectrum;

typedef struct
{
  double frequency;
  double amplitude;
} PpTone;

/* The mean and the slope are taken out first. Needs four samples or more. A tone must have `min_periods`,
 * which is more than 1.5, in the stretch. */
PpSpectrum *pp_spectrum_new (const PpWaveform *waveform, double min_periods);
void pp_spectrum_free (PpSpectrum *self);

/* Whether a tone of its own peaks at this bin. */
gboolean pp_spectrum_is_peak (const PpSpectrum *self, gsize bin);

/* The tone that peaks at this bin, wherever it lies between bins. */
PpTone pp_spectrum_tone (const PpSpectrum *self, gsize bin);

/* The fundamental of the strongest periodic part. Its amplitude is 0 if nothing stands out of the noise. */
PpTone pp_spectrum_fundamental (const PpSpectrum *self, double lowest_frequency);

/* The standard deviation of white noise that would give the floor seen under `highest_frequency`. */
double pp_spectrum_noise (const PpSpectrum *self, double highest_frequency);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpSpectrum, pp_spectrum_free)
