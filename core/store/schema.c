#include "core/store/schema.h"

#include "core/store/query-indexes.h"
#include "core/store/record-tables.h"
#include "core/store/sqlite.h"

#define APPLICATION_ID 1347440710 /* "PPPF" */

static void
append_column (GString *sql, const PpColumn *column)
{
  static const char *const types[] = {
    [PP_COLUMN_TEXT] = "TEXT", [PP_COLUMN_INT] = "INTEGER",        [PP_COLUMN_REAL] = "REAL",
    [PP_COLUMN_NAME] = "TEXT", [PP_COLUMN_WAVEFORM] = "BLOB",      [PP_COLUMN_SPECTRUM] = "BLOB",
    [PP_COLUMN_UTC] = "TEXT",  [PP_COLUMN_UTC_OFFSET] = "INTEGER",
  };
  gboolean nullable = column->optional || column->type == PP_COLUMN_REAL || column->type == PP_COLUMN_WAVEFORM
                      || column->type == PP_COLUMN_SPECTRUM;

  g_string_append_printf (sql, "\"%s\" %s%s", column->name, types[column->type], nullable ? "" : " NOT NULL");
}

static void
append_table (GString *sql, const PpTable *table)
{
  gboolean is_list = table->owner != NULL && table != &pp_outcomes_table;
  gboolean has_blobs = FALSE;

  g_string_append_printf (sql, "CREATE TABLE %s (", table->name);
  if (table->owner == NULL)
    g_string_append (sql, "id INTEGER PRIMARY KEY");
  else
    g_string_append_printf (sql, "owner INTEGER %s REFERENCES %s, position INTEGER NOT NULL",
                            is_list ? "NOT NULL" : "PRIMARY KEY", table->owner);
  if (table->extra != NULL)
    g_string_append_printf (sql, ", %s", table->extra);
  for (gsize i = 0; i < table->n_columns; i++)
    {
      g_string_append (sql, ", ");
      append_column (sql, &table->columns[i]);
      has_blobs |=
        table->columns[i].type == PP_COLUMN_WAVEFORM || table->columns[i].type == PP_COLUMN_SPECTRUM;
    }
  g_string_append_printf (sql, "%s)%s;", is_list ? ", PRIMARY KEY (owner, position)" : "",
                          is_list && !has_blobs ? " WITHOUT ROWID" : "");
}

static gboolean
read_version (PpStore *store, gint64 *version, GError **error)
{
  g_autoptr (PpStatement) statement =
    pp_database_prepare (store, error,
                         "SELECT user_version, application_id, (SELECT count (*) FROM sqlite_schema) FROM "
                         "pragma_user_version, pragma_application_id",
                         "");

  if (statement == NULL || !pp_database_finish (store, statement, error))
    return FALSE;
  *version = pp_statement_integer (statement, 0);

  gboolean is_new = *version == 0 && pp_statement_integer (statement, 2) == 0;

  if (!is_new && (pp_statement_integer (statement, 1) != APPLICATION_ID || *version <= 0))
    return pp_fail (error, PP_ERROR_STORE, "%s is another program's database. Choose another file.",
                    store->name);
  if (*version > PP_STORE_FORMAT)
    return pp_fail (error, PP_ERROR_STORE,
                    "%s has format %" G_GINT64_FORMAT ", from a later release. Update Panelproof.",
                    store->name, *version);
  return TRUE;
}

/* The version is read again under the lock, since another station may have just done this. */
static gboolean
migrate (PpStore *store, GError **error)
{
  g_autoptr (GString) sql =
    g_string_new ("CREATE TABLE model_files (hash TEXT PRIMARY KEY, text TEXT NOT NULL);");
  gint64 version = 0;

  if (!read_version (store, &version, error))
    return FALSE;
  if (version == PP_STORE_FORMAT)
    return TRUE;
  append_table (sql, &pp_runs_table);
  append_table (sql, &pp_outcomes_table);
  for (const PpRecordList *list = pp_record_lists; list->table != NULL; list++)
    append_table (sql, list->table);
  for (gsize i = 0; pp_calibration_tables[i] != NULL; i++)
    append_table (sql, pp_calibration_tables[i]);
  g_string_append_printf (sql,
                          "CREATE UNIQUE INDEX runs_by_uuid ON runs (uuid);"
                          "CREATE INDEX runs_by_serial ON runs (serial, model);"
                          "PRAGMA application_id = %d; PRAGMA user_version = %d",
                          APPLICATION_ID, PP_STORE_FORMAT);
  return pp_database_execute (store, sql->str, error) && pp_query_create_indexes (store, error);
}

gboolean
pp_schema_prepare (PpStore *store, PpStoreMode mode, GError **error)
{
  gint64 version = 0;

  if (!read_version (store, &version, error))
    return FALSE;
  if (mode == PP_STORE_READ)
    return version == PP_STORE_FORMAT
           || pp_fail (error, PP_ERROR_STORE, "%s is empty: no station has written to it.", store->name);
  /* Small pages would each hold one waveform and be half empty. This counts only for a new file. */
  if (!pp_database_execute (store, "PRAGMA page_size = 32768; PRAGMA foreign_keys = ON", error)
      || !pp_sqlite_use_write_ahead_log (store, error))
    return FALSE;
  return version == PP_STORE_FORMAT
         || (pp_database_begin (store, error) && pp_database_end (store, migrate (store, error), error));
}
