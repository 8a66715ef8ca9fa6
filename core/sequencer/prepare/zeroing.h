/* Zero calibration: when a meter asks for it, when the station file says that it is due, or on request. */
#pragma once

#include "core/sequencer/run/run.h"

/* Connects the PpProbes and zeroes, side by side, those that are due. */
gboolean pp_zeroing_prepare (PpRun *run, const GPtrArray *probes);

/* The same for all of them, due or not. */
gboolean pp_zeroing_force (PpRun *run, const GPtrArray *probes);

/* Brings one probe back after an error. */
gboolean pp_zeroing_prepare_probe (PpRun *run, PpProbe *probe, GError **error);
