/* Turns the light around one step into the fraction of that step, with any backlight ripple divided out. */
#pragma once

#include "core/waveform/waveform.h"

typedef struct
{
  double level_before; /* the levels that became 0 and 1 */
  double level_after;
  double frequency_hz;  /* 0: there was no ripple to divide out */
  double blind_s;       /* the longest part of a period in which the step cannot be seen */
  gboolean impulses;    /* the light comes in short flashes */
  gboolean from_frames; /* the ripple is the panel's own, and too shallow to be taken for an edge */
} PpRipple;

/* `before` and `after` are steady parts of `light`. With their periodic waveforms A and B, the result is
 * (light - A) / (B - A), bridged where B - A is too small or too uncertain to divide by.
 * `known_hz` is 0 unless the ripple's frequency was found already. */
PpWaveform *pp_ripple_divide (const PpWaveform *light, const PpWaveform *before, const PpWaveform *after,
                              double known_hz, PpRipple *ripple);
