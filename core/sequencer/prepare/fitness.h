/* Whether the station may judge units: its calibration dates and its golden-unit check. Each lapse is a
 * warning on the record or, where the station file says so, the run's failure. */
#pragma once

#include "core/sequencer/run/run.h"

gboolean pp_fitness_check_dates (PpRun *run);
gboolean pp_fitness_check_golden (PpRun *run);
