/* Turns SIGINT, SIGTERM and SIGHUP into a cancellation, so that a run ends in order and is stored. */
#pragma once

#include <gio/gio.h>

typedef struct PpSignals PpSignals;

PpSignals *pp_signals_watch (GCancellable *cancellable);
void pp_signals_free (PpSignals *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpSignals, pp_signals_free)
