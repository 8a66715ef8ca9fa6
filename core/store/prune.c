#include "core/store/prune.h"

#include "core/store/chain/chain.h"
#include "core/store/sql/engine.h"
#include "core/store/tables/runs.h"

#define RUNS_PER_TRANSACTION 20
/* A test that waits for the lock polls for it, and must find it free. */
#define PAUSE_US 20000

/* At a station, the row also moves to the table's end: SQLite frees no page when rows only shrink. */
static gboolean
drop_waveforms (PpStore *store, gint64 run, gboolean *dropped, GError **error)
{
  const PpSqlTable *table = NULL;

  *dropped = FALSE;
  for (gsize i = 0; (table = pp_runs_ending_table (i)) != NULL; i++)
    {
      const PpColumn *column = pp_sql_table_find_waveform (table);
      gboolean changed = FALSE;

      if (column == NULL)
        continue;

      g_autofree char *sql =
        pp_database_dialect (store) == PP_DIALECT_SQLITE
          ? g_strdup_printf ("UPDATE %s SET %s = NULL, rowid = (SELECT max (rowid) FROM %s) + 1 + position"
                             " WHERE owner = ?1 AND %s IS NOT NULL RETURNING 1",
                             table->name, column->name, table->name, column->name)
          : g_strdup_printf ("UPDATE packed_%s SET %s = NULL WHERE owner = ?1"
                             " AND cardinality (array_remove (%s, NULL)) > 0 RETURNING 1",
                             table->name, column->name, column->name);
      g_autoptr (PpStatement) update = pp_database_prepare_cached (store, error, sql, "i", run);

      if (!pp_statement_next (update, &changed, error))
        return FALSE;
      *dropped |= changed;
    }
  return TRUE;
}

typedef struct
{
  gint64 id;
  char uuid[40];
} Run;

/* The next batch after `last`, found before any lock is taken, since that may mean passing over years of
 * runs. The concatenation keeps the search in the order of ids, off the index of times. */
static gboolean
list_runs (PpStore *store, const char *before_utc, gint64 last, GArray *runs, GError **error)
{
  g_autofree char *sql = g_strdup_printf (
    "SELECT id, uuid FROM runs r WHERE id > ?1 AND started_utc || '' < ?2 %s ORDER BY id LIMIT %d",
    pp_database_dialect (store) == PP_DIALECT_SQLITE ? "AND NOT " PP_HAS_ENTRY (PP_EVENT_PRUNE, "r.uuid")
                                                     : "",
    RUNS_PER_TRANSACTION);
  g_autoptr (PpStatement) rows = pp_database_prepare_cached (store, error, sql, "it", last, before_utc);
  gboolean has_row = FALSE;

  g_array_set_size (runs, 0);
  while (pp_statement_next (rows, &has_row, error))
    {
      if (!has_row)
        return TRUE;

      Run run = { pp_statement_integer (rows, 0) };

      g_strlcpy (run.uuid, pp_statement_text (rows, 1), sizeof run.uuid);
      g_array_append_val (runs, run);
    }
  return FALSE;
}

/* The central database's chains are its stations', so it notes nothing in them. */
static gboolean
prune_runs (PpStore *store, const GArray *runs, gint64 *count, GError **error)
{
  gboolean at_station = pp_database_dialect (store) == PP_DIALECT_SQLITE;

  for (guint i = 0; i < runs->len; i++)
    {
      const Run *run = &g_array_index (runs, Run, i);
      gboolean dropped = FALSE;

      if (!drop_waveforms (store, run->id, &dropped, error)
          || (dropped && at_station && !pp_chain_append (store, PP_EVENT_PRUNE, run->uuid, run->id, error)))
        return FALSE;
      *count += dropped;
    }
  return !at_station || pp_database_execute (store, "PRAGMA incremental_vacuum", error);
}

gboolean
pp_store_prune (PpStore *store, GDateTime *time, gint64 *count, GError **error)
{
  g_autofree char *before_utc = pp_column_format_time (time);
  g_autoptr (GArray) runs = g_array_new (FALSE, FALSE, sizeof (Run));
  gint64 last = 0;

  *count = 0;
  while (!g_cancellable_set_error_if_cancelled (store->cancellable, error)
         && list_runs (store, before_utc, last, runs, error))
    {
      gint64 pruned = 0;

      if (runs->len == 0)
        return TRUE;
      if (!pp_database_begin (store, error)
          || !pp_database_end (store, prune_runs (store, runs, &pruned, error), error))
        break;
      *count += pruned;
      last = g_array_index (runs, Run, runs->len - 1).id;
      if (pruned > 0 && pp_database_dialect (store) == PP_DIALECT_SQLITE)
        g_usleep (PAUSE_US);
    }
  return FALSE;
}
