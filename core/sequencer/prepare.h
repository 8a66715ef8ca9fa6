/* Makes the bench ready for a run. */
#pragma once

#include "core/sequencer/run.h"

/* Refuses requests that the bench cannot serve, naming `purpose` and what is lacking. Touches no instrument.
 */
gboolean pp_prepare_check (PpRun *run, const PpMeasurements *requests, const char *purpose);

/* The PpProbes that the run's requests need, each once. */
GPtrArray *pp_prepare_list_probes (const PpRun *run);

/* Connects what the run needs, zeroes the probes that are due, homes the stage and powers the unit. */
gboolean pp_prepare_instruments (PpRun *run, const GPtrArray *probes);

/* Brings one probe back after an error. */
gboolean pp_prepare_probe_again (PpRun *run, PpProbe *probe, GError **error);
