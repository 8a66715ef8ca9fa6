#include "core/store/database.h"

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

gboolean
pp_database_fail (PpStore *store, GError **error)
{
  return pp_fail (error, PP_ERROR_STORE, "The results database %s cannot be used: %s. %s", store->path,
                  sqlite3_errmsg (store->database), remedy_for (sqlite3_errcode (store->database)));
}

gboolean
pp_database_execute (PpStore *store, const char *sql, GError **error)
{
  return sqlite3_exec (store->database, sql, NULL, NULL, NULL) == SQLITE_OK
         || pp_database_fail (store, error);
}

PpStatement *
pp_database_prepare (PpStore *store, GError **error, const char *sql, const char *types, ...)
{
  g_autoptr (PpStatement) statement = NULL;
  int status = sqlite3_prepare_v2 (store->database, sql, -1, &statement, NULL);
  va_list arguments;

  va_start (arguments, types);
  for (int i = 0; types[i] != '\0' && status == SQLITE_OK; i++)
    if (types[i] == 't')
      status = sqlite3_bind_text (statement, i + 1, va_arg (arguments, const char *), -1, SQLITE_TRANSIENT);
    else
      status = sqlite3_bind_int64 (statement, i + 1, va_arg (arguments, gint64));
  va_end (arguments);
  if (status == SQLITE_OK)
    return g_steal_pointer (&statement);
  pp_database_fail (store, error);
  return NULL;
}

gboolean
pp_database_next (PpStore *store, PpStatement *statement, gboolean *has_row, GError **error)
{
  int status = sqlite3_step (statement);

  *has_row = status == SQLITE_ROW;
  return status == SQLITE_ROW || status == SQLITE_DONE || pp_database_fail (store, error);
}

gboolean
pp_database_finish (PpStore *store, PpStatement *statement, GError **error)
{
  gboolean has_row = FALSE;

  return pp_database_next (store, statement, &has_row, error);
}

gboolean
pp_database_read_number (PpStore *store, PpStatement *statement, gint64 *number, GError **error)
{
  g_autoptr (PpStatement) owned = statement;
  gboolean has_row = FALSE;

  if (owned == NULL || !pp_database_next (store, owned, &has_row, error))
    return FALSE;
  *number = has_row ? sqlite3_column_int64 (owned, 0) : 0;
  return TRUE;
}

gboolean
pp_database_begin (PpStore *store, GError **error)
{
  int moved = 0;

  /* SQLite would go on writing to a file that nobody can open again. */
  sqlite3_file_control (store->database, "main", SQLITE_FCNTL_HAS_MOVED, &moved);
  if (moved)
    return pp_fail (
      error, PP_ERROR_STORE,
      "The results database %s was moved or deleted while open. Put it back, or start the program again.",
      store->path);
  return pp_database_execute (store, "BEGIN IMMEDIATE", error);
}

gboolean
pp_database_end (PpStore *store, gboolean succeeded, GError **error)
{
  if (succeeded && pp_database_execute (store, "COMMIT", error))
    return TRUE;
  pp_database_execute (store, "ROLLBACK", NULL);
  return FALSE;
}
