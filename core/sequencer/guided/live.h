/* A live view: the unit stays powered while patterns are shown and one probe is read again and again. Calls
 * block, and come from one thread at a time. Nothing else may use the bench meanwhile. */
#pragma once

#include "core/sequencer/sequencer.h"
#include "core/waveform/flicker.h"

typedef struct PpLive PpLive;

/* Connects, zeroes the probe if that is due, and powers the unit, on black. `probe` is a name, or NULL for
 * the one that reads the center, where a stage takes it. `store` gives the corrections. The model, the
 * observer, which may be NULL, and the cancellable must outlive the view. */
PpLive *pp_live_start (PpBench *bench, PpStore *store, const PpModel *model, const char *probe,
                       const PpObserver *observer, GCancellable *cancellable, GError **error);

/* After a failure of these three, they can be called again. A picture that has stood for as long as the model
 * allows gives way to a moving one during a reading, so keep reading. */
gboolean pp_live_show (PpLive *self, const PpPattern *pattern, GError **error);
gboolean pp_live_read (PpLive *self, PpMeterReading *reading, GError **error);
gboolean pp_live_read_flicker (PpLive *self, PpFlicker *flicker, GError **error);

/* Leaves the panel black, puts its power off and frees the view. Fails if the power may still be on. */
gboolean pp_live_end (PpLive *self, GError **error);
