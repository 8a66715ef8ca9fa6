/* Writes and reads the records of runs. */
#include "core/store/tables/runs.h"

#include "core/store/chain/chain.h"
#include "core/store/outbox.h"

#include <math.h>

/* An index of the central database could not hold a much longer one, and forwarding would stop there. */
#define MAX_NAME_BYTES 1024
#define MAX_NAMES_BYTES 2048

#define COPY_LOG_AT_4_MIB "PRAGMA wal_autocheckpoint = 128"
#define LEAVE_LOG "PRAGMA wal_autocheckpoint = 0"

const PpSqlTable *
pp_runs_ending_table (gsize index)
{
  return index == 0 ? &pp_outcomes_table : pp_record_lists[index - 1].table;
}

gboolean
pp_runs_find (PpStore *store, const char *uuid, gint64 *id, GError **error)
{
  return pp_statement_read_number (
    pp_database_prepare_cached (store, error, "SELECT id FROM runs WHERE uuid = ?1", "t", uuid), id, error);
}

static gboolean
check_lengths (const PpRecord *record, GError **error)
{
  const char *const texts[][2] = {
    { "serial", record->serial },
    { "model's name", record->model },
    { "lot", record->lot },
    { "station's name", record->station },
  };
  gsize total = 0;

  for (gsize i = 0; i < G_N_ELEMENTS (texts); i++)
    {
      total += strlen (texts[i][1]);
      if (strlen (texts[i][1]) > MAX_NAME_BYTES || total > MAX_NAMES_BYTES)
        return pp_fail (error, PP_ERROR_INPUT, "The %s is too long to be stored. Shorten it.", texts[i][0]);
    }
  return TRUE;
}

static gboolean
insert_beginning (PpStore *self, PpRecord *record, GError **error)
{
  g_autofree char *text = g_utf8_make_valid (record->model_text, -1);
  g_autofree char *hash = g_compute_checksum_for_string (G_CHECKSUM_SHA256, text, -1);
  gint64 earlier = 0;
  gint64 id = 0;

  if (!pp_statement_run (pp_database_prepare_cached (
                           self, error, "INSERT OR IGNORE INTO model_files VALUES (?, ?)", "tt", hash, text),
                         error))
    return FALSE;

  PpStatement *count = pp_database_prepare_cached (
    self, error, "SELECT count (*) FROM runs WHERE serial = ? AND model = ? AND simulated = ?", "tti",
    record->serial, record->model, (gint64) record->simulated);

  if (!pp_statement_read_number (count, &earlier, error))
    return FALSE;
  record->attempt = (int) earlier + 1;
  return pp_sql_table_insert (&pp_runs_table, self, record, (const char *const[]){ "model_hash", NULL },
                              (const char *const[]){ hash }, &id, error)
         && pp_chain_append (self, PP_EVENT_BEGIN, record->uuid, id, error);
}

gboolean
pp_store_begin_run (PpStore *self, PpRecord *record, GError **error)
{
  return check_lengths (record, error) && pp_database_execute (self, COPY_LOG_AT_4_MIB, error)
         && pp_database_begin (self, error)
         && pp_database_end (self, insert_beginning (self, record, error), error);
}

static gboolean
insert_outcome (PpStore *self, const PpRecord *record, GError **error)
{
  g_autoptr (GPtrArray) outcome = g_ptr_array_new ();
  gint64 id = 0;

  g_ptr_array_add (outcome, (gpointer) record);
  if (!pp_runs_find (self, record->uuid, &id, error))
    return FALSE;
  for (const PpRecordList *list = pp_record_lists; list->table != NULL; list++)
    if (!pp_sql_table_insert_list (list->table, self, id, pp_record_list_rows (list, record), error))
      return FALSE;
  return pp_sql_table_insert_list (&pp_outcomes_table, self, id, outcome, error)
         && pp_chain_append (self, PP_EVENT_FINISH, record->uuid, id, error)
         && pp_outbox_offer (self, id, error);
}

/* The verdict waits for this, so copying the log into the file is left to the next run's beginning. */
gboolean
pp_store_finish_run (PpStore *self, const PpRecord *record, GError **error)
{
  return pp_database_execute (self, LEAVE_LOG, error) && pp_database_begin (self, error)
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
  gboolean read = pp_statement_read_number (statement, &number, error);

  *count = (int) number;
  return read;
}

PpStatement *
pp_runs_select_beginning (PpStore *store, gint64 id, GError **error)
{
  g_autofree char *columns = pp_sql_table_list_columns (&pp_runs_table);
  g_autofree char *sql = g_strdup_printf (
    "SELECT %s, model_hash, coalesce ((SELECT text FROM model_files WHERE hash = model_hash), '') FROM runs"
    " WHERE id = ?1",
    columns);

  return pp_database_prepare_cached (store, error, sql, "i", id);
}

static gboolean
read_beginning (PpStore *store, gint64 id, PpRecord *record, GError **error)
{
  g_autoptr (PpStatement) statement = pp_runs_select_beginning (store, id, error);
  gboolean found = FALSE;

  if (!pp_statement_next (statement, &found, error))
    return FALSE;
  if (!found)
    return pp_fail (error, PP_ERROR_STORE, "The results database %s has no record %" G_GINT64_FORMAT ".",
                    pp_store_name (store), id);
  record->model_text = g_strdup (pp_statement_text (statement, (int) pp_runs_table.n_columns + 1));
  return pp_sql_table_read_row (&pp_runs_table, store, statement, record, error);
}

static gboolean
read_outcome (PpStore *store, gint64 id, PpRecord *record, GError **error)
{
  g_autoptr (PpStatement) statement = pp_sql_table_select_list (&pp_outcomes_table, store, id, error);
  gboolean finished = FALSE;

  if (!pp_statement_next (statement, &finished, error))
    return FALSE;
  if (!finished)
    {
      record->verdict = PP_VERDICT_ERROR;
      record->reason = g_strdup (PP_INTERRUPTED);
      record->seconds = NAN;
      return TRUE;
    }
  if (!pp_sql_table_read_row (&pp_outcomes_table, store, statement, record, error))
    return FALSE;
  for (const PpRecordList *list = pp_record_lists; list->table != NULL; list++)
    if (!pp_sql_table_read_list (list->table, store, id, pp_record_list_rows (list, record), error))
      return FALSE;
  return TRUE;
}

PpRecord *
pp_store_get_record (PpStore *self, gint64 id, GError **error)
{
  g_autoptr (PpRecord) record = pp_record_new ();

  if (!read_beginning (self, id, record, error) || !read_outcome (self, id, record, error))
    return NULL;
  /* What was stored has ended, one way or the other. */
  pp_measurements_abandon (record->measurements, NULL);
  return g_steal_pointer (&record);
}
