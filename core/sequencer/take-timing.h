/* Times the edges of a take, and tells the pace what they needed. */
#pragma once

#include "core/sequencer/take.h"

/* Each sets every shot's `window` and `edge`. */
void pp_take_time_alone (PpTake *self, PpPace *pace);
void pp_take_time_chain (PpTake *self, PpPace *pace);
