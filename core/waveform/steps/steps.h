/* Finds roughly where the light steps. A step is a burst of motion with rest on each side, so overshoot and
 * the stages of one edge belong to it, and ripple, which never rests, is none. */
#pragma once

#include "core/waveform/waveform.h"

/* A panel may stand still for a frame between the stages of one edge. */
#define PP_STEPS_LONGEST_PAUSE_S 0.020

/* Positions in samples. The old level lies from `begin` to `move_begin`, the new one from `move_end` to
 * `end`. */
typedef struct
{
  gsize begin;
  gsize move_begin;
  gsize move_end;
  gsize end;
  double size; /* negative for a fall */
} PpStep;

/* Returns PpSteps in order of time. */
GArray *pp_steps_find (const PpWaveform *waveform);
