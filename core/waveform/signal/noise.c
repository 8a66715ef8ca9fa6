#include "core/waveform/signal/noise.h"

#include <gsl/gsl_statistics_double.h>
#include <math.h>

#define MEDIAN_SIZE_OF_UNIT_NOISE 0.6745
#define VARIANCE_OF_BEND 6.0 /* of a - 2b + c, for unit noise */

enum
{
  MAX_NOISE_PROBES = 512,
  MIN_NOISE_BLOCKS = 16,
};

static double
bend_at (const PpWaveform *waveform, gsize i)
{
  return (double) waveform->samples[i] - 2.0 * waveform->samples[i + 1] + waveform->samples[i + 2];
}

double
pp_noise_from_sizes (double *sizes, gsize n)
{
  return n > 0 ? gsl_stats_select (sizes, 1, n, n / 2) / MEDIAN_SIZE_OF_UNIT_NOISE : 0;
}

double
pp_noise_white (const PpWaveform *waveform)
{
  double bends[MAX_NOISE_PROBES];
  gsize stride = waveform->n_samples / MAX_NOISE_PROBES + 1;
  gsize n = 0;

  for (gsize i = 0; i + 2 < waveform->n_samples; i += stride)
    bends[n++] = fabs (bend_at (waveform, i));
  return pp_noise_from_sizes (bends, n) / sqrt (VARIANCE_OF_BEND);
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
pp_noise_in_blocks (const PpWaveform *waveform, gsize block)
{
  block = MIN (block, waveform->n_samples / MIN_NOISE_BLOCKS);
  if (block < 2)
    return bend_noise (waveform);

  g_autoptr (PpWaveform) means = pp_waveform_decimate (waveform, block);

  /* A few blocks can look quiet by chance. */
  return fmax (bend_noise (waveform), bend_noise (means) * sqrt ((double) block));
}
