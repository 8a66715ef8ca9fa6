#include "core/waveform/signal/tones.h"

#include "core/waveform/signal/levels.h"

#include <gsl/gsl_fft_real.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>

#define MIN_PEAK_OVER_FLOOR 5.0 /* noise gets there in one bin of 2^25 */

enum
{
  MAX_FLOOR_PROBES = 512,
};

static void
fill_windowed (double *values, const PpWaveform *waveform)
{
  PpLine line = pp_levels_line (waveform);
  double turn = 2 * G_PI / (double) waveform->n_samples;
  double turn_cosine = cos (turn);
  double turn_sine = sin (turn);
  double cosine = cos (turn / 2);
  double sine = sin (turn / 2);

  for (gsize i = 0; i < waveform->n_samples; i++)
    {
      double next_cosine = cosine * turn_cosine - sine * turn_sine;

      values[i] = (waveform->samples[i] - line.mean - line.slope * ((double) i - line.middle)) * (1 - cosine);
      sine = sine * turn_cosine + cosine * turn_sine;
      cosine = next_cosine;
    }
}

PpTones *
pp_tones_new (const PpWaveform *waveform, double min_periods)
{
  PpTones *self = g_new (PpTones, 1);
  gsize size = (gsize) 1 << g_bit_storage (waveform->n_samples - 1);
  double *values = g_new0 (double, size);
  double scale = 2 / (double) waveform->n_samples;

  fill_windowed (values, waveform);
  gsl_fft_real_radix2_transform (values, 1, size);
  values[0] = 0;
  for (gsize i = 1; i < size / 2; i++)
    values[i] = scale * sqrt (values[i] * values[i] + values[size - i] * values[size - i]);
  *self = (PpTones){ values, size / 2, (double) size / (double) waveform->n_samples, min_periods };
  return self;
}

void
pp_tones_free (PpTones *self)
{
  g_free (self->amplitudes);
  g_free (self);
}

gboolean
pp_tones_is_peak (const PpTones *self, gsize bin)
{
  const double *amplitude = self->amplitudes + bin;
  gsize lobe = (gsize) lround (1.4 * self->bins_per_cycle);

  if ((double) bin + 0.5 < self->min_periods * self->bins_per_cycle || bin < lobe || bin + 1 >= self->n_bins)
    return FALSE;
  /* The last test tells a tone from a side lobe of a drift. */
  return amplitude[0] > amplitude[-1] && amplitude[0] >= amplitude[1]
         && amplitude[0] > self->amplitudes[bin - lobe];
}

/* The Hann window's response to a tone that is this many cycles off. */
static double
window_gain (double cycles)
{
  return fabs (cycles) < 1e-6 ? 1 : sin (G_PI * cycles) / (G_PI * cycles * (1 - cycles * cycles));
}

PpTone
pp_tones_at (const PpTones *self, gsize bin)
{
  double left = log (self->amplitudes[bin - 1] / self->amplitudes[bin] + 1e-9);
  double right = log (self->amplitudes[bin + 1] / self->amplitudes[bin] + 1e-9);
  double offset = left + right < 0 ? CLAMP (0.5 * (left - right) / (left + right), -0.5, 0.5) : 0;

  return (PpTone){
    .frequency = ((double) bin + offset) / (double) (2 * self->n_bins),
    .amplitude = self->amplitudes[bin] / window_gain (offset / self->bins_per_cycle),
  };
}

static double
median_amplitude (const PpTones *self, gsize n_bins)
{
  double probes[MAX_FLOOR_PROBES];
  gsize n = 0;

  for (gsize bin = 1; bin < n_bins; bin += n_bins / MAX_FLOOR_PROBES + 1)
    probes[n++] = self->amplitudes[bin];
  return n > 0 ? gsl_stats_select (probes, 1, n, n / 2) : 0;
}

PpTone
pp_tones_fundamental (const PpTones *self, double lowest_frequency)
{
  gsize first = (gsize) (fmin (lowest_frequency, 0.5) * (double) (2 * self->n_bins));
  double least = MIN_PEAK_OVER_FLOOR * median_amplitude (self, self->n_bins);
  double highest = 0;

  for (gsize bin = first; bin < self->n_bins; bin++)
    if (self->amplitudes[bin] > highest && pp_tones_is_peak (self, bin))
      highest = self->amplitudes[bin];

  /* The harmonics of narrow pulses are nearly as strong as the fundamental, and may look stronger. */
  for (gsize bin = first; bin < self->n_bins; bin++)
    if (self->amplitudes[bin] > fmax (least, 0.7 * highest) && pp_tones_is_peak (self, bin))
      return pp_tones_at (self, bin);
  return (PpTone){ 0 };
}

double
pp_tones_noise (const PpTones *self, double highest_frequency)
{
  double size = (double) (2 * self->n_bins);
  double median = median_amplitude (self, (gsize) (fmin (highest_frequency, 0.5) * size));

  /* Unit noise gives Rayleigh amplitudes with a mean square of 6 / n under this window. */
  return median * sqrt (size / self->bins_per_cycle / (6 * G_LN2));
}
