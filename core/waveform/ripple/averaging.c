#include "core/waveform/ripple/averaging.h"

#include "core/waveform/signal/levels.h"
#include "core/waveform/signal/noise.h"
#include "core/waveform/signal/tones.h"

#include <math.h>

#define MIN_FAST_PERIODS 6.0
#define MAX_LEFT 0.003 /* of the step, RMS */

enum
{
  MIN_SAMPLES = 64,
  MAX_SAMPLES = 2048,
  MAX_PERIODS_PER_BLOCK = 32,
};

/* The block of at most `longest` samples that comes nearest to whole periods; 0 if there is none. */
static gsize
whole_periods_block (double period, double longest)
{
  double least_left = INFINITY;
  gsize best = 0;

  for (int n = 1; n <= MAX_PERIODS_PER_BLOCK && n * period <= longest; n++)
    {
      double left = fabs (n * period - round (n * period)) / (n * period);

      if (left < least_left)
        {
          least_left = left;
          best = (gsize) lround (n * period);
        }
    }
  return best;
}

/* A switching that falls now before a sample and now after it does not average out. */
static gboolean
averages_out (const PpWaveform *level, gsize block, double step)
{
  g_autoptr (PpWaveform) means = pp_waveform_decimate (level, block);

  return means->n_samples > 3
         && pp_levels_line (means).scatter
              < MAX_LEFT * fabs (step) + 2 * pp_noise_white (level) / sqrt ((double) block);
}

gsize
pp_ripple_find_block (const PpWaveform *capture, double step, double longest, double *ripple_hz)
{
  gsize length = MIN (capture->n_samples / 8, MAX_SAMPLES);
  gsize begin = step > 0 ? capture->n_samples - length : 0;
  PpWaveform end = pp_waveform_part (capture, begin, begin + length);
  double scatter = length >= MIN_SAMPLES ? pp_levels_line (&end).scatter : 0;

  if (scatter <= 2 * MAX_LEFT * fabs (step))
    return 0;

  g_autoptr (PpTones) spectrum = pp_tones_new (&end, MIN_FAST_PERIODS);
  PpTone tone = pp_tones_fundamental (spectrum, 0);
  /* A harmonic of slower ripple is a small part of the whole. */
  gsize block = tone.amplitude > 0.7 * scatter ? whole_periods_block (1 / tone.frequency, longest) : 0;

  *ripple_hz = tone.frequency * end.sample_rate_hz;
  return block > 0 && averages_out (&end, block, step) ? block : 0;
}
