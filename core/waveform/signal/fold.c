#include "core/waveform/signal/fold.h"

#include <math.h>

#define GOLDEN_SECTION 0.618033988749895

enum
{
  SEARCH_BINS = 64,
  SEARCH_STEPS = 11,
};

/* Each sample is shared between the two bins around it, so that nothing jumps as the frequency changes. */
static void
add_samples (PpFold *self, const PpWaveform *waveform, double origin)
{
  double turn = self->frequency_hz / waveform->sample_rate_hz;
  double n_bins = (double) self->n_bins;
  double phase = 0;

  for (gsize i = 0; i < waveform->n_samples; i++)
    {
      int bin = (int) (phase * n_bins);
      int next = bin + 1 < (int) self->n_bins ? bin + 1 : 0;
      double share = phase * n_bins - bin;
      double value = waveform->samples[i] - origin;

      self->values[bin] += (1 - share) * value;
      self->counts[bin] += 1 - share;
      self->values[next] += share * value;
      self->counts[next] += share;
      phase = pp_fold_advance (phase, turn);
    }
}

/* Where a period is a whole number of samples, most phases are never met. */
static void
fill_empty_bins (PpFold *self)
{
  gsize n = self->n_bins;

  for (gsize left = 0; left < n; left++)
    {
      gsize width = 1;

      while (self->counts[left] > 0 && self->counts[(left + width) % n] == 0)
        width++;
      for (gsize i = 1; i < width; i++)
        self->values[(left + i) % n] =
          self->values[left]
          + (self->values[(left + width) % n] - self->values[left]) * (double) i / (double) width;
    }
}

void
pp_fold_init (PpFold *self, const PpWaveform *waveform, double frequency_hz, gsize n_bins)
{
  double origin = waveform->samples[0];
  double n = (double) waveform->n_samples;
  double sum = 0;
  double squares = 0;
  double n_filled = 0;

  *self = (PpFold){ .frequency_hz = frequency_hz, .zero_s = waveform->start_s, .n_bins = n_bins };
  add_samples (self, waveform, origin);
  for (gsize bin = 0; bin < n_bins; bin++)
    {
      if (self->counts[bin] == 0)
        continue;

      double value = self->values[bin] / self->counts[bin];
      double trust = fmin (self->counts[bin], 1);

      sum += self->values[bin];
      squares += self->values[bin] * value;
      self->values[bin] = origin + value;
      self->mean += trust * self->values[bin];
      n_filled += trust;
    }
  fill_empty_bins (self);
  self->mean /= n_filled;
  self->variance = fmax (squares - sum * sum / n, 0) / n;
}

double
pp_fold_phase (const PpFold *self, double time_s)
{
  double turns = (time_s - self->zero_s) * self->frequency_hz;

  return pp_fold_advance (turns - floor (turns), 0);
}

double
pp_fold_value (const PpFold *self, double phase)
{
  double position = phase * (double) self->n_bins;
  int bin = (int) position;
  int next = bin + 1 < (int) self->n_bins ? bin + 1 : 0;
  double left = (bin + 1 - position) * MIN (self->counts[bin], 1);
  double right = (position - bin) * MIN (self->counts[next], 1);

  if (left + right == 0)
    return self->values[bin] + (position - bin) * (self->values[next] - self->values[bin]);
  return (left * self->values[bin] + right * self->values[next]) / (left + right);
}

static double
sharpness (const GPtrArray *stretches, double frequency_hz)
{
  double total = 0;

  for (guint i = 0; i < stretches->len; i++)
    {
      const PpWaveform *stretch = g_ptr_array_index (stretches, i);
      PpFold fold;

      pp_fold_init (&fold, stretch, frequency_hz, CLAMP (stretch->n_samples / 8, 4, SEARCH_BINS));
      total += fold.variance * (double) stretch->n_samples;
    }
  return total;
}

/* GSL's minimizers abort the program unless the guess is already better than both ends. */
static double
sharpest_between (const GPtrArray *stretches, double near_hz, double far_hz)
{
  double best_hz = far_hz + GOLDEN_SECTION * (near_hz - far_hz);
  double best = sharpness (stretches, best_hz);

  for (int step = 0; step < SEARCH_STEPS; step++)
    {
      double trial_hz = near_hz + GOLDEN_SECTION * (far_hz - near_hz);
      double trial = sharpness (stretches, trial_hz);

      if (trial > best)
        {
          near_hz = best_hz;
          best_hz = trial_hz;
          best = trial;
        }
      else
        {
          far_hz = near_hz;
          near_hz = trial_hz;
        }
    }
  return best_hz;
}

double
pp_fold_refine_frequency (const PpWaveform *stretches, gsize n_stretches, double guess_hz, double reach_hz)
{
  g_autoptr (GPtrArray) coarse = g_ptr_array_new_with_free_func ((GDestroyNotify) pp_waveform_free);

  for (gsize i = 0; i < n_stretches; i++)
    {
      gsize block = MAX ((gsize) (stretches[i].sample_rate_hz / guess_hz / (2 * SEARCH_BINS)), 1);

      if (stretches[i].n_samples >= block)
        g_ptr_array_add (coarse, pp_waveform_decimate (&stretches[i], block));
    }
  return sharpest_between (coarse, guess_hz - reach_hz, guess_hz + reach_hz);
}
