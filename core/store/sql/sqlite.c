#include "core/store/sql/sqlite.h"

#include <math.h>
#include <sqlite3.h>

typedef struct
{
  PpStatement base;
  sqlite3_stmt *handle;
  int bind_status; /* the first failure, which the next step reports */
} Statement;

#define HANDLE(statement) (((Statement *) (statement))->handle)

static const char *
remedy_for (int code)
{
  switch (code)
    {
    case SQLITE_FULL:
    case SQLITE_IOERR:
      return "Check that its disk works and has room.";
    case SQLITE_BUSY:
    case SQLITE_LOCKED:
      return "Close the program that is holding it.";
    case SQLITE_NOTADB:
    case SQLITE_CORRUPT:
      return "Choose another file, or restore this one from a backup.";
    default:
      return "Check the path, and the permissions of the file and its folder.";
    }
}

static gboolean
fail_with (PpStore *store, int code, const char *cause, GError **error)
{
  if (code == SQLITE_INTERRUPT && g_cancellable_set_error_if_cancelled (store->cancellable, error))
    return FALSE;
  return pp_fail (error, PP_ERROR_STORE, "The results database %s cannot be used: %s. %s", store->name, cause,
                  remedy_for (code));
}

gboolean
pp_sqlite_fail (PpStore *store, GError **error)
{
  return fail_with (store, sqlite3_errcode (store->connection), sqlite3_errmsg (store->connection), error);
}

static void
close_file (PpStore *store)
{
  sqlite3_close (store->connection);
}

/* SQLite would go on writing to a file that nobody can open again. */
static gboolean
check_writable (PpStore *store, GError **error)
{
  int moved = 0;

  sqlite3_file_control (store->connection, "main", SQLITE_FCNTL_HAS_MOVED, &moved);
  return !moved
         || pp_fail (error, PP_ERROR_STORE,
                     "The results database %s was moved or deleted while open. Put it back, or start the "
                     "program again.",
                     store->name);
}

static gboolean
execute (PpStore *store, const char *sql, GError **error)
{
  return sqlite3_exec (store->connection, sql, NULL, NULL, NULL) == SQLITE_OK
         || pp_sqlite_fail (store, error);
}

static PpStatement *
prepare (PpStore *store, const char *sql, gboolean cached, GError **error)
{
  Statement statement = { 0 };

  if (sqlite3_prepare_v3 (store->connection, sql, -1, cached ? SQLITE_PREPARE_PERSISTENT : 0,
                          &statement.handle, NULL)
      == SQLITE_OK)
    return g_memdup2 (&statement, sizeof statement);
  pp_sqlite_fail (store, error);
  return NULL;
}

static gboolean
next (PpStatement *statement, gboolean *has_row, GError **error)
{
  int status = ((Statement *) statement)->bind_status;

  *has_row = FALSE;
  if (status != SQLITE_OK)
    return fail_with (statement->store, status, sqlite3_errstr (status), error);
  status = sqlite3_step (HANDLE (statement));
  *has_row = status == SQLITE_ROW;
  return status == SQLITE_ROW || status == SQLITE_DONE || pp_sqlite_fail (statement->store, error);
}

static void
reset (PpStatement *statement)
{
  ((Statement *) statement)->bind_status = SQLITE_OK;
  sqlite3_reset (HANDLE (statement));
}

static void
finalize (PpStatement *statement)
{
  sqlite3_finalize (HANDLE (statement));
  g_free (statement);
}

/* A parameter that the SQL does not use is no fault. */
static void
note_binding (PpStatement *statement, int status)
{
  if (status != SQLITE_OK && status != SQLITE_RANGE)
    ((Statement *) statement)->bind_status = status;
}

static void
bind_text (PpStatement *statement, int parameter, const char *text)
{
  note_binding (statement, sqlite3_bind_text (HANDLE (statement), parameter, text, -1, SQLITE_TRANSIENT));
}

static void
bind_integer (PpStatement *statement, int parameter, gint64 number)
{
  note_binding (statement, sqlite3_bind_int64 (HANDLE (statement), parameter, number));
}

static void
bind_real (PpStatement *statement, int parameter, double number)
{
  note_binding (statement, sqlite3_bind_double (HANDLE (statement), parameter, number));
}

static void
bind_bytes (PpStatement *statement, int parameter, gconstpointer data, gsize size)
{
  note_binding (statement, sqlite3_bind_blob64 (HANDLE (statement), parameter, data, size, SQLITE_TRANSIENT));
}

static PpValueType
column_type (PpStatement *statement, int column)
{
  static const PpValueType types[] = { [SQLITE_INTEGER] = PP_VALUE_INTEGER,
                                       [SQLITE_FLOAT] = PP_VALUE_REAL,
                                       [SQLITE_TEXT] = PP_VALUE_TEXT,
                                       [SQLITE_BLOB] = PP_VALUE_BYTES,
                                       [SQLITE_NULL] = PP_VALUE_NULL };

  return types[sqlite3_column_type (HANDLE (statement), column)];
}

static gint64
column_integer (PpStatement *statement, int column)
{
  return sqlite3_column_int64 (HANDLE (statement), column);
}

static double
column_real (PpStatement *statement, int column)
{
  double number = sqlite3_column_double (HANDLE (statement), column);

  return number == 0 && sqlite3_column_type (HANDLE (statement), column) == SQLITE_NULL ? NAN : number;
}

static const char *
column_text (PpStatement *statement, int column)
{
  return (const char *) sqlite3_column_text (HANDLE (statement), column);
}

static gconstpointer
column_bytes (PpStatement *statement, int column, gsize *size)
{
  gconstpointer data = sqlite3_column_blob (HANDLE (statement), column);

  *size = (gsize) sqlite3_column_bytes (HANDLE (statement), column);
  return data;
}

const PpEngine pp_sqlite_engine = {
  .dialect = PP_DIALECT_SQLITE,
  .begin_writing = "BEGIN IMMEDIATE",
  .begin_reading = "BEGIN",
  .close = close_file,
  .check_writable = check_writable,
  .execute = execute,
  .prepare = prepare,
  .next = next,
  .reset = reset,
  .finalize = finalize,
  .bind_text = bind_text,
  .bind_integer = bind_integer,
  .bind_real = bind_real,
  .bind_bytes = bind_bytes,
  .type = column_type,
  .integer = column_integer,
  .real = column_real,
  .text = column_text,
  .bytes = column_bytes,
};
