#include "core/waveform/signal/extremes.h"

#include "core/waveform/signal/fold.h"
#include "core/waveform/signal/levels.h"

#include <math.h>

#define SLOW_NOISE_HZ                                                                                        \
  2000.0 /* a sensor's bandwidth makes neighbors agree, so noise is also taken from below this */
#define SURE_SIGMAS 5.0
#define CHOICE_SIGMAS 3.0

enum
{
  MAX_SUBHARMONIC = 6,
};

typedef struct
{
  double mean;
  double bound; /* the mean less some of its noise */
} Crest;

/* The run of values, of any length, whose mean is most surely high; for a `sign` of -1, low. */
static Crest
find_crest (const PpWaveform *values, double sign, double penalty)
{
  g_autoptr (PpWaveform) means = pp_waveform_decimate (values, 1);
  Crest best = { 0, -INFINITY };

  for (gsize length = 1; length <= means->n_samples; length *= 2)
    {
      PpSampleRange range = pp_levels_range (means);
      double mean = sign > 0 ? range.high : range.low;
      double bound = sign * mean - penalty / sqrt ((double) length);

      if (bound > best.bound)
        best = (Crest){ mean, bound };
      means->n_samples -= length;
      for (gsize i = 0; i < means->n_samples; i++)
        means->samples[i] = means->samples[i] / 2 + means->samples[i + length] / 2;
    }
  best.bound *= sign;
  return best;
}

/* The strongest tone may be a harmonic, of 30 Hz under a 180 Hz backlight for one. */
static void
fold_whole_pattern (PpFold *best, const PpWaveform *waveform, double tone_hz, double noise)
{
  double n = (double) waveform->n_samples;
  double seconds = n / waveform->sample_rate_hz;
  double frequency_hz = pp_fold_refine_frequency (waveform, 1, tone_hz, 0.2 / seconds);
  gsize n_bins = CLAMP (waveform->n_samples / 8, 4, PP_FOLD_MAX_BINS);

  pp_fold_init (best, waveform, frequency_hz, n_bins);
  for (int divisor = 2; divisor <= MAX_SUBHARMONIC && frequency_hz / divisor * seconds >= 2; divisor++)
    {
      PpFold fold;

      pp_fold_init (&fold, waveform, frequency_hz / divisor, n_bins);
      if (fold.variance > 1.002 * best->variance + noise * noise * (double) n_bins / n / 2)
        *best = fold;
    }
}

/* Laying the periods over each other quiets the noise without blunting the waveform. */
static void
widen_by_fold (PpExtremes *extremes, const PpWaveform *waveform, double tone_hz)
{
  PpFold fold;

  fold_whole_pattern (&fold, waveform, tone_hz, extremes->noise);

  g_autoptr (PpWaveform) two_periods = pp_waveform_new (2 * fold.n_bins, 1);
  double penalty =
    CHOICE_SIGMAS * extremes->noise * sqrt ((double) fold.n_bins / (double) waveform->n_samples);

  for (gsize i = 0; i < two_periods->n_samples; i++)
    two_periods->samples[i] =
      (float) pp_fold_value (&fold, (double) (i % fold.n_bins) / (double) fold.n_bins);
  extremes->high = fmax (extremes->high, find_crest (two_periods, 1, penalty).mean);
  extremes->low = fmin (extremes->low, find_crest (two_periods, -1, penalty).mean);
}

PpExtremes
pp_extremes_find (const PpWaveform *waveform, const PpTones *spectrum)
{
  double noise = fmax (pp_tones_noise (spectrum, 0.5),
                       pp_tones_noise (spectrum, SLOW_NOISE_HZ / waveform->sample_rate_hz));
  double mean = pp_waveform_mean (waveform);
  PpTone tone = pp_tones_fundamental (spectrum, 0);
  /* These hold for any waveform, periodic or not, but fall short by the noise. */
  PpExtremes extremes = {
    .low = fmin (find_crest (waveform, -1, SURE_SIGMAS * noise).bound, mean),
    .high = fmax (find_crest (waveform, 1, SURE_SIGMAS * noise).bound, mean),
    .noise = noise,
  };

  if (tone.amplitude > 0)
    widen_by_fold (&extremes, waveform, tone.frequency * waveform->sample_rate_hz);
  return extremes;
}
