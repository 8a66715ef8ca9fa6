/* The guided step that runs the meters' zero calibration. */
#pragma once

#include "core/sequencer/sequencer.h"

/* `name` is a probe's, or NULL for every probe that has a zero calibration. Returns the
 * PpProbes that were zeroed, or fails with G_IO_ERROR_CANCELLED when stopped. The unit is not powered. */
GPtrArray *pp_zeroing_run (PpBench *bench, PpStore *store, const char *name, const PpObserver *observer,
                           GCancellable *cancellable, GError **error);
