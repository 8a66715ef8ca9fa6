#include "core/waveform/timing/tail.h"

#include "core/waveform/signal/levels.h"
#include "core/waveform/signal/noise.h"

#include <math.h>

#define AGREE_SIGMAS 3.0
#define DRIFT_SIGMAS 4.0
#define NEGLIGIBLE_DIFFERENCE 0.0002 /* of the step */
#define SLOWEST_DECAY 0.75           /* from one quarter to the next */

enum
{
  MAX_BLOCKS = 128,
  N_WINDOWS = 7,
  MIN_FORECAST_SAMPLES = 18,
};

typedef struct
{
  double level;
  double sigma;
  gsize first_block;
} Estimate;

/* Least squares of level + amplitude * decay^i. */
static Estimate
fit_from (const PpWaveform *blocks, gsize first, double decay, double block_noise)
{
  double n = (double) (blocks->n_samples - first);
  double mean = pp_levels_mean (blocks, first, blocks->n_samples);
  double term = 1;
  double sum = 0;
  double squares = 0;
  double product = 0;

  for (gsize i = first; i < blocks->n_samples; i++)
    {
      sum += term;
      squares += term * term;
      product += term * (blocks->samples[i] - mean);
      term *= decay;
    }

  double spread = squares - sum * sum / n;

  /* Nothing is left of the tail this late, or too few blocks to show it. */
  if (pow (decay, (double) first) < 0.01 || n < 4)
    return (Estimate){ mean, block_noise / sqrt (n), first };
  return (Estimate){ mean - product / spread * sum / n, block_noise * sqrt (squares / (n * spread)), first };
}

static gboolean
agrees_with_later (const Estimate *estimates, int index)
{
  for (int later = index + 1; later < N_WINDOWS; later++)
    if (fabs (estimates[index].level - estimates[later].level)
        > AGREE_SIGMAS * estimates[later].sigma + NEGLIGIBLE_DIFFERENCE)
      return FALSE;
  return TRUE;
}

PpEndLevel
pp_tail_fit (const PpWaveform *tail, double time_constant, double noise)
{
  static const double skipped[N_WINDOWS] = { 0, 1 / 32.0, 1 / 16.0, 1 / 8.0, 1 / 4.0, 1 / 2.0, 2 / 3.0 };
  gsize block = pp_waveform_block_for (tail, MAX_BLOCKS);
  g_autoptr (PpWaveform) blocks = pp_waveform_decimate (tail, block);
  Estimate estimates[N_WINDOWS];
  int chosen = 0;

  for (int i = 0; i < N_WINDOWS; i++)
    estimates[i] = fit_from (blocks, (gsize) (skipped[i] * (double) blocks->n_samples),
                             exp (-(double) block / time_constant), noise / sqrt ((double) block));
  while (!agrees_with_later (estimates, chosen))
    chosen++;
  return (PpEndLevel){ estimates[chosen].level, estimates[chosen].first_block * block };
}

double
pp_tail_miss (const PpWaveform *tail, double level, double noise)
{
  gsize n = tail->n_samples;
  gsize quarter = n / 4;

  if (quarter == 0)
    return 0;

  PpWaveform late = pp_waveform_part (tail, n - 2 * quarter, n);
  double sigma = fmax (noise, pp_noise_in_blocks (&late, quarter / 4)) * sqrt (2 / (double) quarter);
  /* Few samples tell their own noise poorly. */
  sigma *= 1 + 1.5 / sqrt ((double) quarter);

  double second = pp_levels_mean (tail, n - 3 * quarter, n - 2 * quarter);
  double third = pp_levels_mean (tail, n - 2 * quarter, n - quarter);
  double fourth = pp_levels_mean (tail, n - quarter, n);

  if (fabs (fourth - third) < DRIFT_SIGMAS * sigma && fabs (fourth - second) < DRIFT_SIGMAS * sigma)
    return 0;

  /* A geometric series through the three means. A drift that has just turned has as far again to go. */
  double ratio = (fourth - third) / (third - second);
  gboolean turned = ratio < 0 && fabs (fourth - third) > DRIFT_SIGMAS * sigma;
  double decay = turned ? 0.5 : fmin (fmax (ratio, 0), SLOWEST_DECAY);
  double ahead = (fourth - third) * decay / (1 - decay);

  return fmax (fabs (fourth + ahead - level) - sigma, 0);
}

/* The sum of the geometric series through the means of the last three stretches of `third` samples. */
static gboolean
forecast_from (const PpWaveform *tail, gsize third, double noise, PpForecast *forecast)
{
  gsize n = tail->n_samples;
  double first = pp_levels_mean (tail, n - 3 * third, n - 2 * third);
  double second = pp_levels_mean (tail, n - 2 * third, n - third);
  double last = pp_levels_mean (tail, n - third, n);
  double decay = (last - second) / (second - first);

  if (!(second > first && decay > 0 && decay < SLOWEST_DECAY))
    return FALSE;

  double ahead = (last - second) * decay / (1 - decay);

  *forecast = (PpForecast){
    .level = last + ahead,
    .to_go = ahead * decay * -log (decay) / (1 - decay),
    .doubt = noise * sqrt ((pow (decay, 4) + 4 * decay * decay + 1) / (double) third) / pow (1 - decay, 2),
  };
  return TRUE;
}

gboolean
pp_tail_forecast (const PpWaveform *tail, double noise, PpForecast *forecast)
{
  PpForecast late;

  if (tail->n_samples < MIN_FORECAST_SAMPLES || !forecast_from (tail, tail->n_samples / 3, noise, forecast)
      || !forecast_from (tail, tail->n_samples / 5, noise, &late))
    return FALSE;

  /* A tail that changes its pace is better told by its end, and may change it as much again. */
  double change = fabs (late.level - forecast->level);

  if (change > 2 * late.doubt)
    *forecast = (PpForecast){ late.level, late.to_go, hypot (late.doubt, change) };
  return TRUE;
}
