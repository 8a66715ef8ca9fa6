#include "core/sequencer/response/onsets.h"

#include <math.h>

/* In expected 10 to 90 % times. */
#define SEARCH_WIDTH 0.3
#define ONSET_WIDTH 0.06
#define LONGEST_START 1.5

#define STILL_SLOPE 0.003 /* of the steepest */
#define STRIDES_IN_A_WIDTH 8

typedef struct
{
  const PpWaveform *capture;
  double *sums; /* of the samples before each index */
  double ripple_samples;
} Light;

static gssize
index_at (const Light *light, double time_s)
{
  const PpWaveform *capture = light->capture;

  return (gssize) pp_waveform_index (capture, (time_s - capture->start_s) * capture->sample_rate_hz);
}

/* Whole periods of any ripple, which then cancels. */
static gssize
width_for (const Light *light, double duration_s)
{
  double samples = duration_s * light->capture->sample_rate_hz;

  if (light->ripple_samples > 0)
    samples = ceil (samples / light->ripple_samples) * light->ripple_samples;
  return (gssize) fmax (round (samples), 1);
}

/* For each sample, between the means of a width on each side. Beyond the capture's ends there is none. */
static double
slope_at (const Light *light, gssize index, gssize width)
{
  const double *sums = light->sums;

  if (index < width || index + width > (gssize) light->capture->n_samples)
    return 0;
  return (sums[index + width] - 2 * sums[index] + sums[index - width]) / (double) (width * width);
}

/* Returns where the step is steepest, which is after `from`. */
static gssize
find_one (const Light *light, PpOnset *onset, gssize from)
{
  double sign = onset->rising ? 1 : -1;
  gssize wide = width_for (light, SEARCH_WIDTH * onset->time_s);
  gssize narrow = width_for (light, ONSET_WIDTH * onset->time_s);
  gssize stride = MAX (narrow / STRIDES_IN_A_WIDTH, 1);
  gssize steepest = MAX (index_at (light, onset->earliest_s), from);
  gssize end = index_at (light, onset->latest_s + onset->time_s);

  for (gssize i = steepest; i < end; i += stride)
    if (sign * slope_at (light, i, wide) > sign * slope_at (light, steepest, wide))
      steepest = i;

  double still = STILL_SLOPE * sign * slope_at (light, steepest, wide);
  gssize limit = MAX (steepest - width_for (light, LONGEST_START * onset->time_s), from);
  gssize index = steepest;

  /* The wider slope carries the search over a dip in the noise. */
  while (index > limit
         && (sign * slope_at (light, index - narrow, narrow) > still
             || sign * slope_at (light, index - 3 * narrow, 3 * narrow) > 10 * still))
    index -= stride;
  onset->onset_s = pp_waveform_time_s (light->capture, (double) MAX (index, from));
  return steepest;
}

void
pp_onsets_find (const PpWaveform *capture, double ripple_hz, PpOnset *onsets, guint count)
{
  g_autofree double *sums = g_new0 (double, capture->n_samples + 1);
  Light light = { capture, sums, ripple_hz > 0 ? capture->sample_rate_hz / ripple_hz : 0 };
  gssize from = 0;

  for (gsize i = 0; i < capture->n_samples; i++)
    sums[i + 1] = sums[i] + capture->samples[i];
  for (guint i = 0; i < count; i++)
    from = find_one (&light, &onsets[i], from);
}
