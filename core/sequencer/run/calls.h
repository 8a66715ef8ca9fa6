/* Calls to instruments during a run, with one retry. */
#pragma once

#include "core/sequencer/run/run.h"

typedef gboolean (*PpRunCall) (PpInstrument *instrument, gpointer data, GCancellable *cancellable,
                               GError **error);

/* Connects and makes the call; after trouble with the link, once more. `call` may be NULL. The error names
 * the instrument. */
gboolean pp_run_try_call (PpRun *self, PpInstrument *instrument, PpRunCall call, gpointer data,
                          GError **error);

/* The same where a failure ends the run. */
gboolean pp_run_call (PpRun *self, PpInstrument *instrument, PpRunCall call, gpointer data);

void pp_run_note_retry (PpRun *self, const GError *cured);

/* The probe for a request. The bench has been checked to have one. */
PpProbe *pp_run_probe_for (const PpRun *self, const PpReading *reading);

/* One reading of whatever is shown, corrected, with no wait for it to settle. */
gboolean pp_run_read_probe (PpRun *self, PpProbe *probe, PpMeterReading *reading);

/* With the probe's stored correction, if it has one. */
PpXyz pp_run_correct (const PpRun *self, const PpProbe *probe, PpXyz xyz);
