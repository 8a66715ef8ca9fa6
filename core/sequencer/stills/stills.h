/* Serves a run's requests for readings: the fixed probes together, then each point of a moved probe, once. */
#pragma once

#include "core/sequencer/run/run.h"

gboolean pp_stills_measure (PpRun *run);
