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

/* A view of the samples from `begin` up to `end`. It borrows them and is not freed. */
PpWaveform pp_waveform_part (const PpWaveform *self, gsize begin, gsize end);

/* The means of whole blocks of samples, each at the time of its block's middle. Blocks of 1 make a copy. */
PpWaveform *pp_waveform_decimate (const PpWaveform *self, gsize block);

/* The mean of each run of `length` samples, at the time of its middle. A period of ripple cancels in it. This
 * stretches an edge, so it serves only to find one. */
PpWaveform *pp_waveform_moving_average (const PpWaveform *waveform, gsize length);

/* The shortest block that leaves at most `max_samples`. */
gsize pp_waveform_block_for (const PpWaveform *self, gsize max_samples);

/* `position` counts samples from the first. */
double pp_waveform_time_s (const PpWaveform *self, double position);

/* The first sample at or after `position`, from 0 to n_samples. */
gsize pp_waveform_index (const PpWaveform *self, double position);

/* Whether the samples are all finite and the rate is positive. */
gboolean pp_waveform_is_finite (const PpWaveform *self);

double pp_waveform_mean (const PpWaveform *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpWaveform, pp_waveform_free)
