/* Writes and reads the records of runs. */
#include "core/store/runs.h"

#include "core/store/record-tables.h"

#include <math.h>

static gboolean
insert_beginning (PpStore *self, PpRecord *record, GError **error)
{
  g_autofree char *hash = g_compute_checksum_for_string (G_CHECKSUM_SHA256, record->model_text, -1);
  g_autoptr (PpStatement) model_file = pp_database_prepare_cached (
    self, error, "INSERT OR IGNORE INTO model_files VALUES (?, ?)", "tt", hash, record->model_text);
  gint64 earlier = 0;

  if (model_file == NULL || !pp_database_finish (self, model_file, error))
    return FALSE;

  PpStatement *count = pp_database_prepare_cached (
    self, error, "SELECT count (*) FROM runs WHERE serial = ? AND model = ? AND simulated = ?", "tti",
    record->serial, record->model, (gint64) record->simulated);

  if (!pp_database_read_number (self, count, &earlier, error))
    return FALSE;
  record->attempt = (int) earlier + 1;
  return pp_table_insert (&pp_runs_table, self, record, (const char *const[]){ "model_hash", NULL },
                          (const char *const[]){ hash }, NULL, error);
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
  gint64 id = 0;

  g_ptr_array_add (outcome, (gpointer) record);
  if (!pp_database_read_number (
        self,
        pp_database_prepare_cached (self, error, "SELECT id FROM runs WHERE uuid = ?", "t", record->uuid),
        &id, error))
    return FALSE;
  for (const PpRecordList *list = pp_record_lists; list->table != NULL; list++)
    if (!pp_table_insert_list (list->table, self, id, pp_record_list_rows (list, record), error))
      return FALSE;
  return pp_table_insert_list (&pp_outcomes_table, self, id, outcome, error);
}

gboolean
pp_store_finish_run (PpStore *self, const PpRecord *record, GError **error)
{
  return pp_database_begin (self, error)
         && pp_database_end (self, insert_outcome (self, record, error), error);
}

gboolean
pp_store_count_judged (PpStore *self, const char *model, const char *serial, gboolean simulated, int *count,
                       GError **error)
{
  PpStatement *statement = pp_database_prepare_cached (
    self, error,
    "SELECT count (*) FROM runs JOIN outcomes ON owner = id"
    " WHERE serial = ?1 AND model = ?2 AND simulated = ?3 AND verdict IN ('PASS', 'FAIL')",
    "tti", serial, model, (gint64) simulated);
  gint64 number = 0;
  gboolean read = pp_database_read_number (self, statement, &number, error);

  *count = (int) number;
  return read;
}

static gboolean
read_beginning (PpStore *store, gint64 id, PpRecord *record, GError **error)
{
  g_autofree char *columns = pp_table_list_columns (&pp_runs_table);
  g_autofree char *sql = g_strdup_printf ("SELECT %s, coalesce ((SELECT text FROM model_files WHERE hash = "
                                          "model_hash), '') FROM runs WHERE id = ?1",
                                          columns);
  g_autoptr (PpStatement) statement = pp_database_prepare_cached (store, error, sql, "i", id);
  gboolean found = FALSE;

  if (statement == NULL || !pp_database_next (store, statement, &found, error))
    return FALSE;
  if (!found)
    return pp_fail (error, PP_ERROR_STORE, "The results database %s has no record %" G_GINT64_FORMAT ".",
                    pp_store_name (store), id);
  record->model_text = g_strdup (pp_statement_text (statement, (int) pp_runs_table.n_columns));
  return pp_table_read_row (&pp_runs_table, store, statement, record, error);
}

static gboolean
read_outcome (PpStore *store, gint64 id, PpRecord *record, GError **error)
{
  g_autoptr (PpStatement) statement = pp_table_select_list (&pp_outcomes_table, store, id, error);
  gboolean finished = FALSE;

  if (statement == NULL || !pp_database_next (store, statement, &finished, error))
    return FALSE;
  if (!finished)
    {
      record->verdict = PP_VERDICT_ERROR;
      record->reason = g_strdup (PP_INTERRUPTED);
      record->seconds = NAN;
      return TRUE;
    }
  if (!pp_table_read_row (&pp_outcomes_table, store, statement, record, error))
    return FALSE;
  for (const PpRecordList *list = pp_record_lists; list->table != NULL; list++)
    if (!pp_table_read_list (list->table, store, id, pp_record_list_rows (list, record), error))
      return FALSE;
  return TRUE;
}

PpRecord *
pp_runs_read_record (PpStore *store, gint64 id, GError **error)
{
  g_autoptr (PpRecord) record = pp_record_new ();

  if (!read_beginning (store, id, record, error) || !read_outcome (store, id, record, error))
    return NULL;
  /* What was stored has ended, one way or the other. */
  pp_measurements_abandon (record->measurements, NULL);
  return g_steal_pointer (&record);
}
