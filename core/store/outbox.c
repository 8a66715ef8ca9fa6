#include "core/store/outbox.h"

#include "core/store/sql/engine.h"

static gboolean
change (PpStore *store, const char *sql, gint64 run, GError **error)
{
  return pp_statement_run (pp_database_prepare_cached (store, error, sql, "i", run), error);
}

void
pp_outbox_set_queuing (PpStore *store, gboolean queuing)
{
  store->queuing = queuing;
}

gboolean
pp_outbox_offer (PpStore *store, gint64 run, GError **error)
{
  return !store->queuing || change (store, "INSERT INTO outbox VALUES (?1, 0)", run, error);
}

gboolean
pp_outbox_count (PpStore *store, gint64 *count, GError **error)
{
  return pp_statement_read_number (pp_database_prepare (store, error, "SELECT count (*) FROM outbox", ""),
                                   count, error);
}

gboolean
pp_outbox_peek (PpStore *store, PpOutboxOrder order, PpQueued *queued, GError **error)
{
  g_autoptr (PpStatement) statement = pp_database_prepare_cached (
    store, error,
    order == PP_OUTBOX_OLDEST
      ? "SELECT run, failures FROM outbox ORDER BY run LIMIT 1"
      : "SELECT run, failures FROM outbox WHERE run > (SELECT min (run) FROM outbox)"
        " AND run IN (SELECT min (run) FROM outbox JOIN runs ON id = run GROUP BY serial)"
        " ORDER BY failures, run LIMIT 1",
    "");
  gboolean found = FALSE;

  *queued = (PpQueued){ 0 };
  if (!pp_statement_next (statement, &found, error))
    return FALSE;
  if (found)
    *queued = (PpQueued){ pp_statement_integer (statement, 0), pp_statement_integer (statement, 1) };
  return TRUE;
}

gboolean
pp_outbox_note_failure (PpStore *store, const PpQueued *queued, GError **error)
{
  return change (store, "UPDATE outbox SET failures = failures + 1 WHERE run = ?1", queued->run, error);
}

gboolean
pp_outbox_remove (PpStore *store, const PpQueued *queued, GError **error)
{
  return change (store, "DELETE FROM outbox WHERE run = ?1", queued->run, error);
}
