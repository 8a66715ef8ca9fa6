#include "core/waveform/steps/slopes.h"
#include "core/waveform/signal/noise.h"

#include <math.h>

/* Through a shorter window, the pulses of a dimmed backlight would look like steps with rests between them.
 */
#define SHORTEST_WINDOW_S 0.005
#define FRAME_S 0.017

enum
{
  MIN_GRAINS_PER_WINDOW = 48,
  MAX_PROBES = 4096,
};

/* Running sums over grains of several samples, so that any mean costs one subtraction. */
typedef struct
{
  double *sums;
  gsize n_grains;
  gsize grain;
  double frame_grains;
} Sums;

static Sums
sum_grains (const PpWaveform *waveform, gsize grain)
{
  Sums sums = { g_new (double, waveform->n_samples / grain + 1), waveform->n_samples / grain, grain,
                FRAME_S * waveform->sample_rate_hz / (double) grain };
  double origin = waveform->samples[0];
  double share = 1 / (double) grain;

  sums.sums[0] = 0;
  for (gsize i = 0; i < sums.n_grains; i++)
    {
      double sum = 0;

      for (gsize j = i * grain; j < (i + 1) * grain; j++)
        sum += waveform->samples[j] - origin;
      sums.sums[i + 1] = sums.sums[i] + sum * share;
    }
  return sums;
}

/* This and the bend are `window` times too large. */
static double
change_at (const Sums *sums, gsize at, gsize window)
{
  return sums->sums[at + window] - 2 * sums->sums[at] + sums->sums[at - window];
}

static double
bend_at (const Sums *sums, gsize at, gsize window)
{
  return fabs (change_at (sums, at + window, window) - change_at (sums, at, window));
}

/* Least for a window that is long enough to quiet the noise, a whole number of ripple periods, and no longer
 * than it must be. Without the last factor, a window that averages a regular series of steps away would win.
 */
static double
clutter (const Sums *sums, gsize window)
{
  double peak = 0;
  double total = 0;
  double n = 0;

  /* A stride of no simple fraction of the window meets every phase of a ripple. */
  for (gsize at = window; at + 2 * window <= sums->n_grains; at += window * 38 / 100 + 1)
    {
      peak = MAX (peak, fabs (change_at (sums, at, window)));
      total += bend_at (sums, at, window);
      n++;
    }
  return total / n / peak * fmax ((double) window / sums->frame_grains, 1);
}

/* Each window tried is longer than the last by one part in `fineness`. */
static gsize
best_window (const Sums *sums, gsize shortest, gsize longest, gsize fineness)
{
  gsize best = shortest;
  double least = INFINITY;

  for (gsize window = shortest; window <= longest; window += window / fineness + 1)
    {
      double value = clutter (sums, window);

      if (value < least)
        {
          least = value;
          best = window;
        }
    }
  return best;
}

static gsize
choose_window (const Sums *sums, gsize shortest)
{
  gsize longest = sums->n_grains / 6;
  gsize rough = best_window (sums, shortest, longest, 16);

  return best_window (sums, MAX (rough - rough / 16, shortest), MIN (rough + rough / 16, longest), 128);
}

/* From the bends, since a slow edge may fill most of the recording and a slope has none. */
static double
change_noise (const Sums *sums, gsize window)
{
  g_autofree double *bends = g_new (double, MAX_PROBES);
  gsize n = 0;

  for (gsize at = window; at + 2 * window <= sums->n_grains; at += sums->n_grains / MAX_PROBES + 1)
    bends[n++] = bend_at (sums, at, window) / (double) window;
  return pp_noise_from_sizes (bends, n) / sqrt (3);
}

PpSlopes *
pp_slopes_new (const PpWaveform *waveform)
{
  PpSlopes *self = g_new (PpSlopes, 1);
  gsize shortest =
    (gsize) fmax (fmin (SHORTEST_WINDOW_S * waveform->sample_rate_hz, (double) waveform->n_samples / 40), 2);
  Sums sums = sum_grains (waveform, MAX (shortest / MIN_GRAINS_PER_WINDOW, 1));
  gsize window = choose_window (&sums, shortest / sums.grain);
  gsize stride = MAX (window / 5, 1);

  self->window = window * sums.grain;
  self->stride = stride * sums.grain;
  self->noise = change_noise (&sums, window);
  self->n_points = (sums.n_grains - 2 * window) / stride + 1;
  self->levels = g_new (float, self->n_points);
  self->changes = g_new (float, self->n_points);
  for (gsize i = 0; i < self->n_points; i++)
    {
      gsize at = window + i * stride;
      const double *around = sums.sums + at - window / 2;

      self->levels[i] = (float) ((around[window] - around[0]) / (double) window);
      self->changes[i] = (float) (change_at (&sums, at, window) / (double) window);
    }
  g_free (sums.sums);
  return self;
}

void
pp_slopes_free (PpSlopes *self)
{
  g_free (self->levels);
  g_free (self->changes);
  g_free (self);
}
