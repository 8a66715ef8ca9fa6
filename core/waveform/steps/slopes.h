/* How fast the light moves along a recording, seen through the window that best tells its steps from its
 * noise and ripple. */
#pragma once

#include "core/waveform/waveform.h"

typedef struct
{
  float *levels;  /* the mean of the window around each point */
  float *changes; /* the mean of the window after each point, less that of the window before it */
  gsize n_points;
  gsize window; /* in samples; the first point lies one window into the recording */
  gsize stride; /* samples from one point to the next */
  double noise; /* the standard deviation of `changes` on a steady level */
} PpSlopes;

/* Needs 16 samples or more. */
PpSlopes *pp_slopes_new (const PpWaveform *waveform);
void pp_slopes_free (PpSlopes *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpSlopes, pp_slopes_free)
