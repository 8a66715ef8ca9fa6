/* Serves the run's requests for contrast by angle: from a conoscope's table, or with the stage's rotary axis.
 */
#pragma once

#include "core/sequencer/run/run.h"

gboolean pp_viewing_check (PpRun *run, const PpMeasurements *requests, const char *purpose);

/* Before power-on. Does nothing on a bench with no folder of tables. */
gboolean pp_viewing_read_table (PpRun *run, const char *serial);

/* Whether any request is left for the stage. */
gboolean pp_viewing_needs_stage (const PpRun *run);

/* Once the stage is connected, and its travel is known. */
gboolean pp_viewing_check_reach (PpRun *run);

gboolean pp_viewing_measure (PpRun *run);
