/* Chooses the scope's vertical range. Eight bits over all of white leave a dark step only a code or two, so
 * such a step is recorded a second time, close up. */
#pragma once

#include "core/waveform/waveform.h"

typedef struct
{
  double volts_per_division;
  double center_v;
} PpScopeRange;

typedef struct
{
  PpScopeRange whole; /* from darkness to white */
  PpScopeRange next;
  gboolean is_close_up;
} PpRanging;

/* The step of 1, 2, 5, 10 and so on at or above `value`. */
double pp_ranging_round_up (double value);

void pp_ranging_init (PpRanging *self, double white_v);

/* Forgets a close-up that was not taken. */
void pp_ranging_reset (PpRanging *self);

/* Takes a capture in volts that was made with `next`, and chooses `next` again. FALSE if the same light
 * should be recorded once more. */
gboolean pp_ranging_accept (PpRanging *self, const PpWaveform *capture);
