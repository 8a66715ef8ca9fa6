#include "core/waveform/signal/clipping.h"

#include "core/waveform/signal/levels.h"
#include "core/waveform/signal/noise.h"

#include <math.h>

enum
{
  MIN_COUNTS_TO_JUDGE = 50,
  MIN_SAMPLES_ON_RAIL = 8,
};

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
pp_clipping_of_step (const PpWaveform *waveform, const PpWaveform *steady, const PpWaveform *other_steady)
{
  PpSampleRange range = pp_levels_range (waveform);
  double resolution = fmax (range.quantum, 2e-5 * (range.high - range.low));
  PpLine one = { .mean = pp_waveform_mean (steady), .scatter = pp_noise_white (steady) };
  PpLine other = { .mean = pp_waveform_mean (other_steady), .scatter = pp_noise_white (other_steady) };
  const double rails[] = { range.high, range.low };

  for (gsize i = 0; i < G_N_ELEMENTS (rails); i++)
    if (fmax (least_noise_at (rails[i], &one), least_noise_at (rails[i], &other)) > 1.5 * resolution
        && piles_up_at (waveform, (float) rails[i]))
      return TRUE;
  return FALSE;
}

gboolean
pp_clipping_of_crests (const PpWaveform *waveform)
{
  PpSampleRange range = pp_levels_range (waveform);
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
