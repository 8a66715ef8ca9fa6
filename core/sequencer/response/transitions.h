/* Serves a run's requests for response times, as one chain in which each transition starts where the last
 * ended. */
#pragma once

#include "core/sequencer/run/run.h"

gboolean pp_transitions_measure (PpRun *run);
