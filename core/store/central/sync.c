#include "core/store/sync.h"

#include "core/store/central/rows.h"

#define ENTRIES_PER_TRANSACTION 50

typedef struct
{
  PpStore *store, *central;
  gboolean with_waveforms;
  gint64 last; /* the position to stop at */
  gint64 damaged;
} Sync;

static gboolean
send_entry (Sync *self, const PpEntry *entry, PpSyncReport *progress, GError **error)
{
  PpEntryState state = PP_ENTRY_SOUND;
  gboolean copied = FALSE;

  if (!pp_entry_check (entry, self->store, &state, error) || !pp_chain_insert (self->central, entry, error))
    return FALSE;
  progress->position = entry->position;
  /* Its entry travels all the same, so that the loss shows there too. */
  if (state != PP_ENTRY_SOUND && state != PP_ENTRY_BARE)
    self->damaged++;
  else if (g_str_equal (entry->event, PP_EVENT_BEGIN))
    return pp_central_copy_beginning (self->store, self->central, entry, error);
  else if (g_str_equal (entry->event, PP_EVENT_FINISH)
           && !pp_central_copy_ending (self->store, self->central, entry,
                                       self->with_waveforms && state == PP_ENTRY_SOUND, &copied, error))
    return FALSE;
  progress->sent += copied;
  return TRUE;
}

static gboolean
send_batch (Sync *self, PpSyncReport *progress, GError **error)
{
  g_autoptr (PpStatement) entries = pp_database_prepare_cached (
    self->store, error, PP_SELECT_ENTRIES ("") " WHERE c.id > ?1 AND c.id <= ?2 ORDER BY c.id", "ii",
    progress->position, self->last);
  gboolean has_row = TRUE;

  for (int i = 0; i < ENTRIES_PER_TRANSACTION; i++)
    {
      if (!pp_statement_next (entries, &has_row, error))
        return FALSE;
      if (!has_row)
        {
          progress->position = self->last;
          break;
        }

      PpEntry entry = pp_entry_read (entries);

      if (!send_entry (self, &entry, progress, error))
        return FALSE;
    }
  return TRUE;
}

static gboolean
plan (Sync *self, PpSyncFlags flags, gint64 *position, GError **error)
{
  gint64 keeps_waveforms = 0;
  gboolean read =
    pp_statement_read_number (
      pp_database_prepare_cached (self->central, error, "SELECT keep_waveforms FROM settings", ""),
      &keeps_waveforms, error)
    && pp_statement_read_number (pp_database_prepare (self->store, error,
                                                      "SELECT id - (?1 AND event = '" PP_EVENT_BEGIN
                                                      "') FROM chain ORDER BY id DESC LIMIT 1",
                                                      "i", (gint64) (flags & PP_SYNC_HOLD_RUNNING)),
                                 &self->last, error);

  self->with_waveforms = keeps_waveforms && !(flags & PP_SYNC_NO_WAVEFORMS);
  if (read && (flags & PP_SYNC_FROM_START))
    *position = 0;
  return read && (*position == 0 || pp_chain_find_shared (self->store, self->central, position, error));
}

gboolean
pp_store_sync (PpStore *store, PpStore *central, PpSyncFlags flags, PpSyncReport *report, GError **error)
{
  Sync self = { store, central };

  *report = (PpSyncReport){ .position = -1 };
  if (!plan (&self, flags, &report->position, error))
    return FALSE;
  while (report->position < self.last)
    {
      PpSyncReport progress = *report;

      if (!pp_database_begin (central, error)
          || !pp_database_end (central, send_batch (&self, &progress, error), error))
        return FALSE;
      *report = progress;
    }
  return self.damaged == 0
         || pp_fail (error, PP_ERROR_STORE,
                     "Records of %s that were edited or removed were left out; the others were sent. "
                     "'panelproof-cli verify' names them.",
                     pp_store_name (store));
}

gboolean
pp_store_count_unsent (PpStore *store, gint64 position, gint64 *count, GError **error)
{
  return pp_statement_read_number (
    pp_database_prepare (store, error,
                         "SELECT count (*) FROM chain WHERE id > ?1 AND event = '" PP_EVENT_FINISH "'", "i",
                         position),
    count, error);
}
