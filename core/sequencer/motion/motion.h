/* Brings a probe to a point, by the stage or by the operator's hand. */
#pragma once

#include "core/sequencer/run/run.h"

/* Finds the corners, refuses a point of the run that is beyond the stage's travel, and homes the stage. */
gboolean pp_motion_prepare (PpRun *run);

/* Connects the stage, and homes it unless its position is known. */
gboolean pp_motion_home (PpRun *run);
PpStageState pp_motion_get_state (const PpRun *run);

/* Shows `meanwhile`, which may be NULL, while the stage is on its way. */
gboolean pp_motion_move (PpRun *run, PpStagePosition to, const PpPattern *meanwhile);

/* Sorts a probe's points into the order that moves it least. `end` is where it goes next, or NULL. */
void pp_motion_order (const PpRun *run, const PpProbe *probe, GArray *points, const PpPoint *end);

/* Does nothing for a fixed probe, for one that is there, or for NULL. `counter`, as in "point 2 of 9", may be
 * NULL. */
gboolean pp_motion_bring (PpRun *run, const PpProbe *probe, PpPoint point, const char *counter);

/* After the unit's power is off. A failure is only a warning. */
void pp_motion_park (PpRun *run);
