#include "core/waveform/waveform.h"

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

double
pp_waveform_mean (const PpWaveform *self)
{
  double sum = 0;

  for (gsize i = 0; i < self->n_samples; i++)
    sum += self->samples[i];
  return sum / (double) self->n_samples;
}
