#include "core/store/tables/schema.h"

#include "core/store/sql/sqlite.h"
#include "core/store/tables/indexes.h"
#include "core/store/tables/runs.h"

#define APPLICATION_ID 1347440710 /* "PPPF" */

/* Small pages would each hold one waveform and be half empty. Pruning gives pages back to the disk. */
#define NEW_FILE_SETTINGS "PRAGMA page_size = 32768; PRAGMA auto_vacuum = INCREMENTAL"

/* AUTOINCREMENT remembers how long the chain has been. */
#define OWN_TABLES                                                                                           \
  "CREATE TABLE IF NOT EXISTS model_files (hash TEXT PRIMARY KEY, text TEXT NOT NULL);"                      \
  "CREATE TABLE IF NOT EXISTS outbox (run INTEGER PRIMARY KEY REFERENCES runs, failures INTEGER NOT NULL);"  \
  "CREATE TABLE IF NOT EXISTS chain (id INTEGER PRIMARY KEY AUTOINCREMENT, event TEXT NOT NULL,"             \
  " uuid TEXT NOT NULL, content TEXT NOT NULL, waveforms TEXT NOT NULL, previous TEXT NOT NULL,"             \
  " link TEXT NOT NULL);"                                                                                    \
  "CREATE INDEX IF NOT EXISTS chain_by_uuid ON chain (uuid, event);"                                         \
  "CREATE UNIQUE INDEX IF NOT EXISTS runs_by_uuid ON runs (uuid);"

static void
append_column (GString *sql, const PpColumn *column, gboolean added_later)
{
  static const char *const types[] = { [PP_VALUE_INTEGER] = "INTEGER",
                                       [PP_VALUE_REAL] = "REAL",
                                       [PP_VALUE_TEXT] = "TEXT",
                                       [PP_VALUE_BYTES] = "BLOB" };
  PpValueType type = pp_column_value_type (column);
  gboolean nullable = added_later || column->optional || type == PP_VALUE_REAL || type == PP_VALUE_BYTES;

  g_string_append_printf (sql, "\"%s\" %s%s", column->name, types[type], nullable ? "" : " NOT NULL");
}

static void
append_table (GString *sql, const PpSqlTable *table)
{
  gboolean is_list = table->owner != NULL && table != &pp_outcomes_table;
  gboolean has_blobs = FALSE;

  g_string_append_printf (sql, "CREATE TABLE %s (", table->name);
  /* An id is never used again, so rows that a removal left behind cannot get in a new run's way. */
  if (table->owner == NULL)
    g_string_append (sql, "id INTEGER PRIMARY KEY AUTOINCREMENT");
  else
    g_string_append_printf (sql, "owner INTEGER %s REFERENCES %s, position INTEGER NOT NULL",
                            is_list ? "NOT NULL" : "PRIMARY KEY", table->owner);
  if (table->extra != NULL)
    g_string_append_printf (sql, ", %s", table->extra);
  for (gsize i = 0; i < table->n_columns; i++)
    {
      g_string_append (sql, ", ");
      append_column (sql, &table->columns[i], FALSE);
      has_blobs |= pp_column_value_type (&table->columns[i]) == PP_VALUE_BYTES;
    }
  g_string_append_printf (sql, "%s)%s;", is_list ? ", PRIMARY KEY (owner, position)" : "",
                          is_list && !has_blobs ? " WITHOUT ROWID" : "");
}

/* `when` may be "". */
static void
append_guards (GString *sql, const char *table, const char *when)
{
  const char *const changes[] = { "update", "delete" };

  for (gsize i = 0; i < G_N_ELEMENTS (changes); i++)
    g_string_append_printf (sql,
                            "DROP TRIGGER IF EXISTS %s_no_%s; CREATE TRIGGER %s_no_%s BEFORE %s ON %s %s"
                            " BEGIN SELECT RAISE (ABORT, 'Panelproof''s records are append-only'); END;",
                            table, changes[i], table, changes[i], changes[i], table, i == 0 ? when : "");
}

/* The one change that is allowed is to drop a waveform. */
static char *
describe_forbidden_update (const PpSqlTable *table)
{
  if (pp_sql_table_find_waveform (table) == NULL)
    return g_strdup ("");

  GString *when = g_string_new ("WHEN new.owner IS NOT old.owner OR new.position IS NOT old.position");

  for (const PpColumn *column = table->columns; column < table->columns + table->n_columns; column++)
    if (column->type == PP_COLUMN_WAVEFORM)
      g_string_append_printf (when, " OR new.\"%s\" IS NOT NULL", column->name);
    else
      g_string_append_printf (when, " OR new.\"%s\" IS NOT old.\"%s\"", column->name, column->name);
  return g_string_free (when, FALSE);
}

/* With NULL for `column`, all of them. */
static gboolean
count_columns (PpStore *store, const char *table, const char *column, gint64 *count, GError **error)
{
  return pp_statement_read_number (
    pp_database_prepare (store, error,
                         "SELECT count (*) FROM pragma_table_info (?1) WHERE ?2 IS NULL OR name = ?2", "tt",
                         table, column),
    count, error);
}

static gboolean
update_table (PpStore *store, const PpSqlTable *table, GError **error)
{
  g_autoptr (GString) sql = g_string_new (NULL);
  g_autofree char *when = describe_forbidden_update (table);
  gint64 exists = 0;

  if (!count_columns (store, table->name, NULL, &exists, error))
    return FALSE;
  if (!exists)
    append_table (sql, table);
  for (gsize i = 0; exists && i < table->n_columns; i++)
    {
      gint64 present = 0;

      if (!count_columns (store, table->name, table->columns[i].name, &present, error))
        return FALSE;
      if (present)
        continue;
      g_string_append_printf (sql, "ALTER TABLE %s ADD COLUMN ", table->name);
      append_column (sql, &table->columns[i], TRUE);
      g_string_append_c (sql, ';');
    }
  append_guards (sql, table->name, when);
  return pp_database_execute (store, sql->str, error);
}

static gboolean
update_tables (PpStore *store, GError **error)
{
  g_autoptr (GString) sql = g_string_new (OWN_TABLES);
  const PpSqlTable *table = NULL;
  gint64 format = 0;
  /* Read again under the lock, since another program may have just written a later one. */
  gboolean updated =
    pp_schema_read_format (store, &format, error) && update_table (store, &pp_runs_table, error);

  for (gsize i = 0; updated && (table = pp_runs_ending_table (i)) != NULL; i++)
    updated = update_table (store, table, error);
  for (gsize i = 0; updated && pp_calibration_tables[i] != NULL; i++)
    updated = update_table (store, pp_calibration_tables[i], error);
  append_guards (sql, "model_files", "");
  append_guards (sql, "chain", "");
  g_string_append_printf (sql, "PRAGMA application_id = %d; PRAGMA user_version = %d", APPLICATION_ID,
                          PP_STORE_FORMAT);
  return updated && pp_database_execute (store, sql->str, error) && pp_indexes_create (store, error);
}

gboolean
pp_schema_update (PpStore *store, GError **error)
{
  return pp_database_begin (store, error) && pp_database_end (store, update_tables (store, error), error);
}

gboolean
pp_schema_check_format (PpStore *store, gint64 format, GError **error)
{
  return format <= PP_STORE_FORMAT
         || pp_fail (error, PP_ERROR_UNSUPPORTED,
                     "%s has format %" G_GINT64_FORMAT ", from a later release. Update Panelproof.",
                     store->name, format);
}

gboolean
pp_schema_read_format (PpStore *store, gint64 *format, GError **error)
{
  g_autoptr (PpStatement) statement =
    pp_database_prepare (store, error,
                         "SELECT user_version, application_id, (SELECT count (*) FROM sqlite_schema) FROM "
                         "pragma_user_version, pragma_application_id",
                         "");

  if (!pp_statement_finish (statement, error))
    return FALSE;
  *format = pp_statement_integer (statement, 0);

  gboolean is_new = *format == 0 && pp_statement_integer (statement, 2) == 0;

  if (!is_new && (pp_statement_integer (statement, 1) != APPLICATION_ID || *format <= 0))
    return pp_fail (error, PP_ERROR_UNSUPPORTED, "%s is another program's database. Choose another file.",
                    store->name);
  return pp_schema_check_format (store, *format, error);
}

gboolean
pp_schema_prepare (PpStore *store, PpStoreMode mode, GError **error)
{
  gint64 format = 0;

  if (!pp_schema_read_format (store, &format, error))
    return FALSE;
  if (mode == PP_STORE_READ && format == 0)
    return pp_fail (error, PP_ERROR_STORE, "%s is empty: no station has written to it.", store->name);
  if (format == 0 && !pp_database_execute (store, NEW_FILE_SETTINGS, error))
    return FALSE;
  if (mode == PP_STORE_WRITE && !pp_sqlite_use_write_ahead_log (store, error))
    return FALSE;
  return (format == PP_STORE_FORMAT || pp_schema_update (store, error))
         && pp_database_execute (
           store, mode == PP_STORE_READ ? "PRAGMA query_only = ON" : "PRAGMA foreign_keys = ON", error);
}

gboolean
pp_schema_create_file (const char *path, GError **error)
{
  g_autoptr (PpStore) blank = pp_store_new ();

  return pp_sqlite_open_in_memory (blank, path, error)
         && pp_database_execute (blank, NEW_FILE_SETTINGS, error) && pp_schema_update (blank, error)
         && pp_sqlite_save_as (blank, path, PP_KEEP_EXISTING, error);
}
