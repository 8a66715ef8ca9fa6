/* Serves the run's requests for supply current and power. */
#pragma once

#include "core/sequencer/run/run.h"

gboolean pp_loads_check (PpRun *run, const PpMeasurements *requests, const char *purpose);

/* Whether the probe at the center has to confirm a pattern that the operator selects. */
gboolean pp_loads_need_probe (const PpRun *run, const PpMeasurements *requests);

gboolean pp_loads_measure (PpRun *run);
