#include "core/waveform/levels.h"

#include <gsl/gsl_statistics_double.h>
#include <math.h>

#define MEDIAN_SIZE_OF_UNIT_NOISE 0.6745
#define VARIANCE_OF_BEND 6.0 /* of a - 2b + c, for unit noise */

enum
{
  MAX_NOISE_PROBES = 512,
  MIN_NOISE_BLOCKS = 16,
  MIN_COUNTS_TO_JUDGE = 50,
  MIN_SAMPLES_ON_RAIL = 8,
};

PpRange
pp_levels_range (const PpWaveform *waveform)
{
  float low = INFINITY;
  float high = -INFINITY;
  float quantum = INFINITY;

  for (gsize i = 0; i < waveform->n_samples; i++)
    {
      float value = waveform->samples[i];
      float change = i > 0 ? fabsf (value - waveform->samples[i - 1]) : 0;

      low = MIN (low, value);
      high = MAX (high, value);
      if (change < quantum && change > 0)
        quantum = change;
    }
  return (PpRange){ low, high, isfinite (quantum) ? quantum : 0 };
}

PpLine
pp_levels_line (const PpWaveform *waveform)
{
  double n = (double) waveform->n_samples;
  PpLine line = { .middle = (n - 1) / 2 };
  double origin = waveform->samples[0];
  double sum = 0;
  double moment = 0;
  double squares = 0;

  for (gssize i = 0; i < (gssize) waveform->n_samples; i++)
    {
      double value = waveform->samples[i] - origin;

      sum += value;
      moment += value * ((double) i - line.middle);
      squares += value * value;
    }
  line.mean = origin + sum / n;
  line.slope = n > 1 ? moment / (n * (n * n - 1) / 12) : 0;
  line.scatter = sqrt (fmax (squares - sum * sum / n - line.slope * moment, 0) / n);
  return line;
}

double
pp_levels_mean (const PpWaveform *waveform, gsize begin, gsize end)
{
  return pp_waveform_mean (&(PpWaveform){ .samples = waveform->samples + begin, .n_samples = end - begin });
}

double
pp_levels_largest_drop (const PpWaveform *waveform, double sign)
{
  double peak = -INFINITY;
  double drop = 0;

  for (gsize i = 0; i < waveform->n_samples; i++)
    {
      peak = MAX (peak, sign * waveform->samples[i]);
      drop = MAX (drop, peak - sign * waveform->samples[i]);
    }
  return drop;
}

void
pp_levels_normalize (PpWaveform *waveform, double zero, double one)
{
  double scale = one != zero ? 1 / (one - zero) : 0;

  for (gsize i = 0; i < waveform->n_samples; i++)
    waveform->samples[i] = (float) ((waveform->samples[i] - zero) * scale);
}

static double
bend_at (const PpWaveform *waveform, gsize i)
{
  return (double) waveform->samples[i] - 2.0 * waveform->samples[i + 1] + waveform->samples[i + 2];
}

double
pp_levels_sigma_from_sizes (double *sizes, gsize n)
{
  return n > 0 ? gsl_stats_select (sizes, 1, n, n / 2) / MEDIAN_SIZE_OF_UNIT_NOISE : 0;
}

double
pp_levels_white_noise (const PpWaveform *waveform)
{
  double bends[MAX_NOISE_PROBES];
  gsize stride = waveform->n_samples / MAX_NOISE_PROBES + 1;
  gsize n = 0;

  for (gsize i = 0; i + 2 < waveform->n_samples; i += stride)
    bends[n++] = fabs (bend_at (waveform, i));
  return pp_levels_sigma_from_sizes (bends, n) / sqrt (VARIANCE_OF_BEND);
}

static double
bend_noise (const PpWaveform *waveform)
{
  double squares = 0;

  if (waveform->n_samples < 3)
    return 0;
  for (gsize i = 0; i + 2 < waveform->n_samples; i++)
    squares += bend_at (waveform, i) * bend_at (waveform, i);
  return sqrt (squares / (double) (waveform->n_samples - 2) / VARIANCE_OF_BEND);
}

double
pp_levels_block_noise (const PpWaveform *waveform, gsize block)
{
  block = MIN (block, waveform->n_samples / MIN_NOISE_BLOCKS);
  if (block < 2)
    return bend_noise (waveform);

  g_autoptr (PpWaveform) means = pp_waveform_decimate (waveform, block);

  /* A few blocks can look quiet by chance. */
  return fmax (bend_noise (waveform), bend_noise (means) * sqrt ((double) block));
}

static gboolean
piles_up_at (const PpWaveform *waveform, float rail)
{
  gsize on_rail = 0;
  gsize repeats = 0;

  for (gsize i = 1; i < waveform->n_samples; i++)
    if (waveform->samples[i] == rail)
      {
        on_rail++;
        repeats += waveform->samples[i - 1] == rail;
      }
  return on_rail >= MAX (MIN_SAMPLES_ON_RAIL, waveform->n_samples / 200) && repeats >= on_rail / 4;
}

/* Noise may shrink with the light, so a true black can be perfectly flat. */
static double
least_noise_at (double value, const PpLine *steady)
{
  return steady->scatter * fmin (1, fabs (value / steady->mean));
}

gboolean
pp_levels_look_clipped (const PpWaveform *waveform, const PpWaveform *steady, const PpWaveform *other_steady)
{
  PpRange range = pp_levels_range (waveform);
  double resolution = fmax (range.quantum, 2e-5 * (range.high - range.low));
  PpLine one = { .mean = pp_waveform_mean (steady), .scatter = pp_levels_white_noise (steady) };
  PpLine other = { .mean = pp_waveform_mean (other_steady), .scatter = pp_levels_white_noise (other_steady) };
  const double rails[] = { range.high, range.low };

  for (gsize i = 0; i < G_N_ELEMENTS (rails); i++)
    if (fmax (least_noise_at (rails[i], &one), least_noise_at (rails[i], &other)) > 1.5 * resolution
        && piles_up_at (waveform, (float) rails[i]))
      return TRUE;
  return FALSE;
}

gboolean
pp_levels_look_cut_off (const PpWaveform *waveform)
{
  PpRange range = pp_levels_range (waveform);
  double swing = range.high - range.low;
  gsize on_top = 0;
  gsize near_top = 0;
  gsize on_bottom = 0;

  if (swing < MIN_COUNTS_TO_JUDGE * range.quantum)
    return FALSE;
  for (gsize i = 0; i < waveform->n_samples; i++)
    {
      on_top += waveform->samples[i] == range.high;
      near_top += waveform->samples[i] > range.high - swing / 20;
      on_bottom += waveform->samples[i] == range.low;
    }
  /* A pulse without noise is flat at the bottom too. */
  return on_top > near_top * 2 / 3 && on_top > 10 * on_bottom && piles_up_at (waveform, (float) range.high);
}
