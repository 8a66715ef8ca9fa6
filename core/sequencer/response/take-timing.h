/* Times the edges of a take, and tells the pace what they needed. Each shot gets its `edge`, and its `packed`
 * waveform if there is one to keep. */
#pragma once

#include "core/sequencer/response/take.h"

void pp_take_time_alone (PpTake *self, PpPace *pace);

/* A chain is timed on another thread, while the instruments record the next. */
typedef struct PpTakeTiming PpTakeTiming;

/* Takes the take. Until the end, its shots and the run's pace may be read but not changed. */
PpTakeTiming *pp_take_timing_start (PpRun *run, PpTake *take);

/* Waits, frees the timing and gives the take back. */
PpTake *pp_take_timing_finish (PpTakeTiming *self, PpRun *run);

/* Whether it will decide that transition. */
gboolean pp_take_timing_covers (const PpTakeTiming *self, const PpTransition *transition);
