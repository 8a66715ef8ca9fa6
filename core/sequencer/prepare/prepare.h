/* Makes the bench ready for a run. */
#pragma once

#include "core/sequencer/run/run.h"

/* The PpProbes that the run's requests need, each once. */
GPtrArray *pp_prepare_list_probes (const PpRun *run);

/* Connects what the run needs, zeroes the probes that are due, homes the stage and powers the unit. */
gboolean pp_prepare_instruments (PpRun *run, const GPtrArray *probes);
