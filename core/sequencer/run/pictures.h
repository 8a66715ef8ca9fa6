/* Shows patterns during a run. */
#pragma once

#include "core/sequencer/run/run.h"

PpPattern pp_run_white (const PpRun *self);

/* Whether the generator can draw it. */
gboolean pp_run_can_show (const PpRun *self, const PpPattern *pattern);

/* Sets `shown` to the marker of a point or, if the generator cannot draw that, to white. TRUE for the marker.
 */
gboolean pp_run_choose_marker (const PpRun *self, PpPoint point, PpPattern *shown);

/* One try, for a caller to whom the timing matters. The error names the generator. */
gboolean pp_run_try_show (PpRun *self, const PpPattern *pattern, GError **error);
gboolean pp_run_show (PpRun *self, const PpPattern *pattern);

/* A still picture would burn in. This also runs after Stop, so it is not cancellable, only bounded. */
void pp_run_leave_panel_black (PpRun *self);
