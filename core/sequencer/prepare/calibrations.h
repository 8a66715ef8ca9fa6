/* Brings the stored probe corrections and backlight reference into a run. */
#pragma once

#include "core/sequencer/run/run.h"

/* Before any instrument is opened. Sets `reference` if the run needs one; fails if that is missing or has
 * expired. */
gboolean pp_calibrations_load (PpRun *run, PpBacklightReference **reference);

/* Once the PpProbes are connected: refuses what was made with other instruments, answers the requests for the
 * bare backlight, and notes what was used. `reference` may be NULL. */
gboolean pp_calibrations_apply (PpRun *run, const GPtrArray *probes, const PpBacklightReference *reference);

/* Changes when the probe for that reading is exchanged, or its correction is. */
char *pp_calibrations_describe_probe (const PpRun *run, const PpReading *reading);
