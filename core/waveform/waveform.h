/* Light against time, evenly sampled, in any unit that is linear in luminance. */
#pragma once

#include <glib.h>

typedef struct
{
  float *samples;
  gsize n_samples;
  double sample_rate_hz;
  double start_s;   /* the time of the first sample */
  gboolean clipped; /* the instrument said so */
} PpWaveform;

/* The samples start as zeros. */
PpWaveform *pp_waveform_new (gsize n_samples, double sample_rate_hz);
void pp_waveform_free (PpWaveform *self);

double pp_waveform_mean (const PpWaveform *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpWaveform, pp_waveform_free)
