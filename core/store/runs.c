/* Writes and reads the records of runs. */
#include "core/store/record-tables.h"

#include <math.h>

#define INTERRUPTED "The test was interrupted before its verdict, or is still running. Test the unit again."

typedef struct
{
  const PpTable *table;
  GPtrArray *rows;
} List;

typedef struct
{
  List lists[7];
} Lists;

static Lists
lists_of (const PpRecord *record)
{
  return (Lists){ {
    { &pp_items_table, record->items },
    { &pp_readings_table, record->measurements->readings },
    { &pp_transitions_table, record->measurements->transitions },
    { &pp_captures_table, record->measurements->captures },
    { &pp_instruments_table, record->instruments },
    { &pp_notes_table, record->notes },
    { &pp_timeline_table, record->timeline },
  } };
}

static gboolean
insert_beginning (PpStore *self, PpRecord *record, GError **error)
{
  g_autofree char *hash = g_compute_checksum_for_string (G_CHECKSUM_SHA256, record->model_text, -1);
  g_autoptr (PpStatement) model_file = pp_database_prepare (
    self, error, "INSERT OR IGNORE INTO model_files VALUES (?, ?)", "tt", hash, record->model_text);
  gint64 earlier = 0;

  if (model_file == NULL || !pp_database_finish (self, model_file, error))
    return FALSE;

  PpStatement *count = pp_database_prepare (
    self, error, "SELECT count (*) FROM runs WHERE serial = ? AND model = ? AND simulated = ?", "tti",
    record->serial, record->model, (gint64) record->simulated);

  if (!pp_database_read_number (self, count, &earlier, error))
    return FALSE;
  record->attempt = (int) earlier + 1;
  return pp_table_insert (&pp_runs_table, self, record, (const char *const[]){ "model_hash", NULL },
                          (const char *const[]){ hash }, error);
}

gboolean
pp_store_begin_run (PpStore *self, PpRecord *record, GError **error)
{
  return pp_database_begin (self, error)
         && pp_database_end (self, insert_beginning (self, record, error), error);
}

static gboolean
insert_outcome (PpStore *self, const PpRecord *record, GError **error)
{
  g_autoptr (GPtrArray) outcome = g_ptr_array_new ();
  Lists parts = lists_of (record);
  gint64 id = 0;

  g_ptr_array_add (outcome, (gpointer) record);
  if (!pp_database_read_number (
        self, pp_database_prepare (self, error, "SELECT id FROM runs WHERE uuid = ?", "t", record->uuid), &id,
        error))
    return FALSE;
  for (gsize i = 0; i < G_N_ELEMENTS (parts.lists); i++)
    if (!pp_table_insert_list (parts.lists[i].table, self, id, parts.lists[i].rows, error))
      return FALSE;
  return pp_table_insert_list (&pp_outcomes_table, self, id, outcome, error);
}

gboolean
pp_store_finish_run (PpStore *self, const PpRecord *record, GError **error)
{
  return pp_database_begin (self, error)
         && pp_database_end (self, insert_outcome (self, record, error), error);
}

static gboolean
read_outcome (PpStore *self, gint64 id, PpRecord *record, GError **error)
{
  g_autofree char *columns = pp_table_list_columns (&pp_outcomes_table);
  g_autofree char *sql = g_strdup_printf ("SELECT %s FROM outcomes WHERE owner = ?", columns);
  g_autoptr (PpStatement) statement = pp_database_prepare (self, error, sql, "i", id);
  gboolean finished = FALSE;

  if (statement == NULL || !pp_database_next (self, statement, &finished, error))
    return FALSE;
  if (finished)
    return pp_table_read_row (&pp_outcomes_table, self, statement, record, error);
  record->verdict = PP_VERDICT_ERROR;
  record->reason = g_strdup (INTERRUPTED);
  record->seconds = NAN;
  return TRUE;
}

static PpRecord *
read_record (PpStore *self, PpStatement *run, GError **error)
{
  g_autoptr (PpRecord) record = pp_record_new ();
  gint64 id = sqlite3_column_int64 (run, (int) pp_runs_table.n_columns);
  Lists parts = lists_of (record);

  record->model_text = g_strdup ((const char *) sqlite3_column_text (run, (int) pp_runs_table.n_columns + 1));
  if (!pp_table_read_row (&pp_runs_table, self, run, record, error)
      || !read_outcome (self, id, record, error))
    return NULL;
  for (gsize i = 0; i < G_N_ELEMENTS (parts.lists); i++)
    if (!pp_table_read_list (parts.lists[i].table, self, id, parts.lists[i].rows, error))
      return NULL;
  /* What was stored has ended, one way or the other. */
  pp_measurements_abandon (record->measurements, NULL);
  return g_steal_pointer (&record);
}

static PpStatement *
select_runs (PpStore *self, const PpFilter *filter, GError **error)
{
  g_autofree char *columns = pp_table_list_columns (&pp_runs_table);
  /* The serial's condition is spelled apart so that SQLite uses its index. */
  g_autofree char *sql = g_strdup_printf (
    "SELECT %s, id, text FROM runs JOIN model_files ON hash = model_hash LEFT JOIN outcomes ON owner = id"
    " WHERE %s AND (?2 IS NULL OR model = ?2 COLLATE NOCASE) AND (?3 IS NULL OR lot = ?3)"
    " AND (?4 IS NULL OR coalesce (verdict, 'ERROR') = upper (?4)) ORDER BY id",
    columns, filter->serial != NULL ? "serial = ?1" : "?1 IS NULL");

  return pp_database_prepare (self, error, sql, "tttt", filter->serial, filter->model, filter->lot,
                              filter->verdict);
}

gboolean
pp_store_each_record (PpStore *self, const PpFilter *filter, PpRecordFunc func, gpointer user_data,
                      GError **error)
{
  g_autoptr (PpStatement) runs = select_runs (self, filter != NULL ? filter : &(const PpFilter){ 0 }, error);
  gboolean has_row = FALSE;

  while (runs != NULL && pp_database_next (self, runs, &has_row, error))
    {
      if (!has_row)
        return TRUE;

      g_autoptr (PpRecord) record = read_record (self, runs, error);

      if (record == NULL || !func (record, user_data, error))
        break;
    }
  return FALSE;
}
