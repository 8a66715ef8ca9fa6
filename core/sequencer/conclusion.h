/* How a run ends: what its failures mean for the items, and the unit's verdict with its reason. */
#pragma once

#include "core/sequencer/run/run.h"

/* While the unit is still powered. If its rails did not hold, no optical item is held against it. */
void pp_conclusion_check_power (PpRun *run);

/* `completed` says that every step ran to its end. */
void pp_conclusion_draw (PpRun *run, gboolean completed);
