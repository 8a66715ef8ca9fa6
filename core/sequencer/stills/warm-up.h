/* Holds white until its luminance is stable, if the run asks for that. */
#pragma once

#include "core/sequencer/run/run.h"

gboolean pp_warm_up_measure (PpRun *run, const PpPlan *plan);
