/* Results that the after-command has yet to take. One is queued in the transaction that stores it. */
#pragma once

#include "core/store/store.h"

typedef struct
{
  gint64 run; /* for pp_store_get_record; 0 for none */
  gint64 failures;
} PpQueued;

typedef enum
{
  PP_OUTBOX_OLDEST,
  PP_OUTBOX_OVERTAKING, /* the least tried, but not the oldest, nor one behind another of its serial */
} PpOutboxOrder;

/* Whether runs that are finished through this handle are queued. At first they are not. */
void pp_outbox_set_queuing (PpStore *store, gboolean queuing);

/* For pp_store_finish_run. */
gboolean pp_outbox_offer (PpStore *store, gint64 run, GError **error);

gboolean pp_outbox_count (PpStore *store, gint64 *count, GError **error);
gboolean pp_outbox_peek (PpStore *store, PpOutboxOrder order, PpQueued *queued, GError **error);
gboolean pp_outbox_note_failure (PpStore *store, const PpQueued *queued, GError **error);
gboolean pp_outbox_remove (PpStore *store, const PpQueued *queued, GError **error);
