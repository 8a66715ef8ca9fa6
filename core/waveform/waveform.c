#include "core/waveform/waveform.h"

#include <math.h>
#include <string.h>

PpWaveform *
pp_waveform_new (gsize n_samples, double sample_rate_hz)
{
  PpWaveform *self = g_new0 (PpWaveform, 1);

  self->samples = g_new0 (float, n_samples);
  self->n_samples = n_samples;
  self->sample_rate_hz = sample_rate_hz;
  return self;
}

void
pp_waveform_free (PpWaveform *self)
{
  if (self == NULL)
    return;
  g_free (self->samples);
  g_free (self);
}

PpWaveform
pp_waveform_part (const PpWaveform *self, gsize begin, gsize end)
{
  PpWaveform part = *self;

  part.samples += begin;
  part.n_samples = end - begin;
  part.start_s = pp_waveform_time_s (self, (double) begin);
  return part;
}

PpWaveform *
pp_waveform_decimate (const PpWaveform *self, gsize block)
{
  PpWaveform *means = pp_waveform_new (self->n_samples / block, self->sample_rate_hz / (double) block);

  means->start_s = pp_waveform_time_s (self, (double) (block - 1) / 2);
  means->clipped = self->clipped;
  if (block == 1 && self->n_samples > 0)
    memcpy (means->samples, self->samples, self->n_samples * sizeof (float));
  else
    for (gsize i = 0; i < means->n_samples; i++)
      means->samples[i] =
        (float) pp_waveform_mean (&(PpWaveform){ .samples = self->samples + i * block, .n_samples = block });
  return means;
}

PpWaveform *
pp_waveform_moving_average (const PpWaveform *waveform, gsize length)
{
  PpWaveform *means = pp_waveform_new (waveform->n_samples - length + 1, waveform->sample_rate_hz);
  double sum = 0;

  means->start_s = pp_waveform_time_s (waveform, (double) (length - 1) / 2);
  for (gsize i = 0; i < waveform->n_samples; i++)
    {
      sum += waveform->samples[i];
      if (i + 1 < length)
        continue;
      means->samples[i + 1 - length] = (float) (sum / (double) length);
      sum -= waveform->samples[i + 1 - length];
    }
  return means;
}

gsize
pp_waveform_block_for (const PpWaveform *self, gsize max_samples)
{
  return self->n_samples / (max_samples + 1) + 1;
}

double
pp_waveform_time_s (const PpWaveform *self, double position)
{
  return self->start_s + position / self->sample_rate_hz;
}

gsize
pp_waveform_index (const PpWaveform *self, double position)
{
  return (gsize) fmin (fmax (ceil (position), 0), (double) self->n_samples);
}

gboolean
pp_waveform_is_finite (const PpWaveform *self)
{
  return isfinite (self->sample_rate_hz) && self->sample_rate_hz > 0 && isfinite (self->start_s)
         && (self->n_samples == 0 || isfinite (pp_waveform_mean (self)));
}

double
pp_waveform_mean (const PpWaveform *self)
{
  double sum = 0;

  for (gsize i = 0; i < self->n_samples; i++)
    sum += self->samples[i];
  return sum / (double) self->n_samples;
}
