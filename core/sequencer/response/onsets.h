/* Finds where each step begins in a capture of rises and falls that take turns. */
#pragma once

#include "core/waveform/waveform.h"

/* Times are on the waveform's axis. */
typedef struct
{
  gboolean rising;
  double earliest_s, latest_s; /* for its start */
  double time_s;               /* the 10 to 90 % time to expect */
  double onset_s;              /* found: until then the light has not begun to move */
} PpOnset;

/* `ripple_hz` may be 0. A step that is not there gets some time too; timing it then shows that. */
void pp_onsets_find (const PpWaveform *capture, double ripple_hz, PpOnset *onsets, guint count);
