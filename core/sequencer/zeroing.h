/* Zero calibration: when a meter asks for it, when the station file says that it is due, or on request. */
#pragma once

#include "core/sequencer/run.h"

/* The guided step. `name` is a probe's, or NULL for every probe that has a zero calibration. Returns the
 * PpProbes that were zeroed, or fails with G_IO_ERROR_CANCELLED when stopped. The unit is not powered. */
GPtrArray *pp_zeroing_run (PpBench *bench, PpStore *store, const char *name, const PpObserver *observer,
                           GCancellable *cancellable, GError **error);

/* For this folder. Connects the PpProbes and zeroes, side by side, those that are due. */
gboolean pp_zeroing_prepare (PpRun *run, const GPtrArray *probes);
gboolean pp_zeroing_prepare_probe (PpRun *run, PpProbe *probe, GError **error);
