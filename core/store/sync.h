/* Forwards a station's records to the central database. Nothing is noted at the station: the central copy of
 * its hash chain says how far it has got, so sending resumes rightly after an outage or a restore at either
 * end. */
#pragma once

#include "core/store/store.h"

typedef enum
{
  PP_SYNC_DEFAULT = 0,
  PP_SYNC_NO_WAVEFORMS = 1 << 0,
  PP_SYNC_FROM_START = 1 << 1,   /* offers every record again */
  PP_SYNC_HOLD_RUNNING = 1 << 2, /* keeps back a last run that has not ended, since it may yet */
} PpSyncFlags;

typedef struct
{
  gint64 sent;     /* results that were new there */
  gint64 position; /* of the station's chain, up to which all has arrived; -1 if that is not known */
} PpSyncReport;

/* `central` was opened with PP_STORE_CENTRAL. Sets `report` either way. A record that no longer matches its
 * hash is left out; that is an error, but only after the others have been sent. */
gboolean pp_store_sync (PpStore *store, PpStore *central, PpSyncFlags flags, PpSyncReport *report,
                        GError **error);

/* The results after a report's position. */
gboolean pp_store_count_unsent (PpStore *store, gint64 position, gint64 *count, GError **error);
