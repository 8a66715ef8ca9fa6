/* Opens a station's file, also where it cannot be written. */
#include "core/store/sql/sqlite.h"

#include <sqlite3.h>
#include <stdlib.h>
#include <unistd.h>

#define BUSY_TIMEOUT_MS 5000
#define STEPS_BETWEEN_CANCEL_CHECKS 100000

static int
is_cancelled (void *store)
{
  return g_cancellable_is_cancelled (((PpStore *) store)->cancellable);
}

static gboolean
open_as (PpStore *store, const char *location, int flags, GError **error)
{
  sqlite3 *database = NULL;
  int status = sqlite3_open_v2 (location, &database, flags | SQLITE_OPEN_NOMUTEX, NULL);

  sqlite3_close (store->connection);
  store->engine = &pp_sqlite_engine;
  store->connection = database;
  if (status != SQLITE_OK)
    return pp_sqlite_fail (store, error);
  sqlite3_busy_timeout (database, BUSY_TIMEOUT_MS);
  sqlite3_progress_handler (database, STEPS_BETWEEN_CANCEL_CHECKS, is_cancelled, store);
  return TRUE;
}

gboolean
pp_sqlite_has_log (const char *path)
{
  g_autofree char *target = realpath (path, NULL);
  g_autofree char *log = g_strconcat (target != NULL ? target : path, "-wal", NULL);

  return g_file_test (log, G_FILE_TEST_EXISTS);
}

static gboolean
open_for_reading (PpStore *store, GError **error)
{
  g_autofree char *folder = g_path_get_dirname (store->name);

  /* SQLite would fail to make the log's files, or leave ones behind that the station cannot write. */
  if ((access (store->name, W_OK) != 0 || access (folder, W_OK) != 0) && !pp_sqlite_has_log (store->name))
    {
      g_autofree char *escaped = g_uri_escape_string (store->name, "/", FALSE);
      g_autofree char *uri = g_strconcat ("file:", escaped, "?immutable=1", NULL);

      return open_as (store, uri, SQLITE_OPEN_READONLY | SQLITE_OPEN_URI, error);
    }
  /* For writing, so that the last to leave tidies the log's files away. */
  if (!open_as (store, store->name, SQLITE_OPEN_READWRITE, error))
    return FALSE;

  int status = sqlite3_exec (store->connection, "PRAGMA schema_version", NULL, NULL, NULL);

  /* A full disk has no room for the log's index, which a connection that is alone can keep in memory. */
  return (status != SQLITE_IOERR && status != SQLITE_FULL)
         || (open_as (store, store->name, SQLITE_OPEN_READWRITE, error)
             && pp_database_execute (store, "PRAGMA locking_mode = EXCLUSIVE", error));
}

gboolean
pp_sqlite_open (PpStore *store, const char *path, PpStoreMode mode, GError **error)
{
  store->name = g_strdup (path);
  if (mode == PP_STORE_READ)
    return open_for_reading (store, error);
  if (!open_as (store, path, SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE, error))
    return FALSE;
  return !sqlite3_db_readonly (store->connection, "main")
         || pp_fail (error, PP_ERROR_STORE, "The results database %s is read-only. Check its permissions.",
                     path);
}

gboolean
pp_sqlite_open_in_memory (PpStore *store, const char *name, GError **error)
{
  store->name = g_strdup (name);
  return open_as (store, ":memory:", SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE, error);
}

/* SQLite does not wait for the lock that this change needs, so two programs starting at once must retry. */
gboolean
pp_sqlite_use_write_ahead_log (PpStore *store, GError **error)
{
  for (int attempt = 0; attempt < 100; attempt++)
    {
      int status = sqlite3_exec (store->connection, "PRAGMA journal_mode = WAL", NULL, NULL, NULL);

      if (status == SQLITE_OK)
        return pp_database_execute (store, "PRAGMA synchronous = FULL; PRAGMA journal_size_limit = 16777216",
                                    error);
      if (status != SQLITE_BUSY)
        break;
      g_usleep (20000);
    }
  return pp_sqlite_fail (store, error);
}

gboolean
pp_sqlite_is_shared (PpStore *store)
{
  sqlite3_busy_timeout (store->connection, 0);
  return sqlite3_exec (store->connection, "PRAGMA locking_mode = EXCLUSIVE; BEGIN EXCLUSIVE; COMMIT", NULL,
                       NULL, NULL)
         == SQLITE_BUSY;
}
