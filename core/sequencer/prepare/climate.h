/* Records the room's temperature and humidity, and warns outside the datasheet's. It never ends a run. */
#pragma once

#include "core/sequencer/run/run.h"

void pp_climate_record (PpRun *run);
