#include "core/waveform/ripple/frequency.h"

#include "core/waveform/signal/fold.h"
#include "core/waveform/signal/levels.h"
#include "core/waveform/signal/noise.h"
#include "core/waveform/signal/tones.h"

#include <math.h>

#define MIN_PERIODS 2.5
#define MIN_PERIODS_FOUND 1.5 /* the scan can stray below the spectrum's count, to where anything repeats */
#define MIN_SWING 0.03        /* of the range of the light */
#define SWING_SIGMAS 6.0
#define MIN_PERIODIC_SHARE 0.15 /* the light may be bright for only that share of the capture */
#define SCAN_CYCLES 0.6         /* how many periods the spectrum may miscount */

enum
{
  MIN_SAMPLES = 64,
  MAX_SAMPLES = 2048,
  MIN_PERIOD_SAMPLES = 8,
  N_BINS = 32,
  SWING_BLOCKS = 48,
  LAGS_PER_PERIOD = 12,
  SCAN_STEPS = 10,
};

/* How far the light goes both up and down in the first or last `length` samples, beyond its noise. An edge
 * goes one way. */
static double
swing_at_ends (const PpWaveform *waveform, gsize length)
{
  gsize n = waveform->n_samples;
  const PpWaveform ends[] = { pp_waveform_part (waveform, 0, length),
                              pp_waveform_part (waveform, n - length, n) };
  gsize block = pp_waveform_block_for (&ends[0], SWING_BLOCKS);
  double swing = 0;

  for (gsize i = 0; i < G_N_ELEMENTS (ends); i++)
    {
      g_autoptr (PpWaveform) blocks = pp_waveform_decimate (&ends[i], block);
      double both_ways = fmin (pp_levels_largest_drop (blocks, 1), pp_levels_largest_drop (blocks, -1));

      swing = fmax (swing, both_ways - SWING_SIGMAS * pp_noise_white (&ends[i]) / sqrt ((double) block));
    }
  return swing;
}

/* The changes over a short part of a period, less those of the level: the ripple's switching, with little of
 * the edge. */
static PpWaveform *
switching (const PpWaveform *waveform, gsize period)
{
  gsize lag = period / LAGS_PER_PERIOD + 1;
  g_autoptr (PpWaveform) changes = pp_waveform_new (waveform->n_samples - lag, waveform->sample_rate_hz);

  for (gsize i = 0; i < changes->n_samples; i++)
    changes->samples[i] = waveform->samples[i + lag] - waveform->samples[i];

  g_autoptr (PpWaveform) trend = pp_waveform_moving_average (changes, period);

  for (gsize i = 0; i < changes->n_samples; i++)
    changes->samples[i] -= trend->samples[MIN (i - MIN (i, period / 2), trend->n_samples - 1)];
  return g_steal_pointer (&changes);
}

typedef struct
{
  double frequency_hz;
  double share; /* of the switching that repeats at that frequency */
} Candidate;

static Candidate
scan_around (const PpWaveform *changes, double guess_hz, double reach_hz)
{
  double variance = pow (pp_levels_line (changes).scatter, 2);
  Candidate best = { guess_hz, 0 };

  for (int i = -SCAN_STEPS; i <= SCAN_STEPS; i++)
    {
      PpFold fold;

      pp_fold_init (&fold, changes, guess_hz + reach_hz * i / SCAN_STEPS, N_BINS);
      if (fold.variance > best.share * variance)
        best = (Candidate){ fold.frequency_hz, fold.variance / variance };
    }
  best.frequency_hz = pp_fold_refine_frequency (changes, 1, best.frequency_hz, reach_hz / SCAN_STEPS);
  return best;
}

/* Tries the tone in a part of the capture on all of it. */
static Candidate
try_part (const PpWaveform *capture, const PpWaveform *part)
{
  g_autoptr (PpTones) spectrum = pp_tones_new (part, MIN_PERIODS);
  PpTone tone = pp_tones_fundamental (spectrum, 0);

  if (tone.amplitude == 0 || tone.frequency > 1.0 / MIN_PERIOD_SAMPLES
      || swing_at_ends (capture, (gsize) (1.5 / tone.frequency)) < tone.amplitude)
    return (Candidate){ 0 };

  g_autoptr (PpWaveform) changes = switching (capture, (gsize) lround (1 / tone.frequency));

  return scan_around (changes, tone.frequency * part->sample_rate_hz,
                      SCAN_CYCLES * part->sample_rate_hz / (double) part->n_samples);
}

double
pp_ripple_find_hz (const PpWaveform *capture)
{
  if (capture->n_samples < MIN_SAMPLES)
    return 0;

  g_autoptr (PpWaveform) coarse =
    pp_waveform_decimate (capture, pp_waveform_block_for (capture, MAX_SAMPLES));
  PpSampleRange range = pp_levels_range (coarse);
  gsize n = coarse->n_samples;
  /* The spectrum hardly sees the ends of its stretch, and all the light may be at one of them. */
  const PpWaveform parts[] = { *coarse, pp_waveform_part (coarse, 0, n / 2),
                               pp_waveform_part (coarse, n / 2, n) };
  double least_swing = MIN_SWING * (range.high - range.low);
  double length_s = (double) n / coarse->sample_rate_hz;
  Candidate best = { 0, MIN_PERIODIC_SHARE };

  if (swing_at_ends (coarse, n / 3) <= least_swing && swing_at_ends (coarse, n / 12) <= least_swing)
    return 0;
  for (gsize i = 0; i < G_N_ELEMENTS (parts); i++)
    {
      Candidate candidate = try_part (coarse, &parts[i]);

      if (candidate.share > best.share && candidate.frequency_hz * length_s >= MIN_PERIODS_FOUND)
        best = candidate;
    }
  return best.frequency_hz;
}
