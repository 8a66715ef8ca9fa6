/* A thread that does a round of work when it starts, when woken, and again after a failure, ever less often.
 */
#pragma once

#include "core/factory/factory.h"

typedef struct PpWorker PpWorker;

/* Sets `waiting` if it can tell. */
typedef gboolean (*PpRoundFunc) (gpointer data, gint64 *waiting, GCancellable *cancellable, GError **error);

PpWorker *pp_worker_new (const char *name, PpRoundFunc round, gpointer data);

/* Cancels the round and waits for it. */
void pp_worker_free (PpWorker *self);

/* Says that one more result is waiting. */
void pp_worker_wake (PpWorker *self);

/* Until a round that began after the last wake-up has ended, or until that monotonic time. */
void pp_worker_await (PpWorker *self, gint64 deadline_us, GCancellable *cancellable);

/* `self` may be NULL, for a channel that is not configured. */
PpChannelStatus pp_worker_get_status (PpWorker *self);
