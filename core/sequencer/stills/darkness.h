/* Tells a dead panel from a covered probe. */
#pragma once

#include "core/sequencer/run/run.h"

/* To be called while white is shown, with the PpWatches that have just read it. Gives each one that saw no
 * light a problem, and sets `panel_dark` if two or more instruments saw none and none saw any. */
void pp_darkness_check (PpRun *run, const GPtrArray *watches);

/* Fails the unit on its luminance item or, without one, on its first item that has a limit. */
void pp_darkness_fail_unit (PpRun *run);

#define PP_PANEL_DARK "The panel gives no light on white. Check its connectors and power before scrapping it."
