/* Copies a database to a file that takes its name only when it is whole and on the disk. */
#include "core/store/sql/sqlite.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <sqlite3.h>

#define PAGES_PER_STEP 256

static gboolean
fail (const char *path, const char *cause, GError **error)
{
  return pp_fail (
    error, PP_ERROR_STORE,
    "The results database %s cannot be written: %s. Check its folder, and that its disk has room.", path,
    cause);
}

static int
copy_pages (PpStore *store, sqlite3 *target)
{
  int status = sqlite3_exec (target, "PRAGMA journal_mode = OFF", NULL, NULL, NULL);
  sqlite3_backup *backup =
    status == SQLITE_OK ? sqlite3_backup_init (target, "main", store->connection, "main") : NULL;

  if (backup == NULL)
    return sqlite3_errcode (target);
  while (status == SQLITE_OK && !g_cancellable_is_cancelled (store->cancellable))
    status = sqlite3_backup_step (backup, PAGES_PER_STEP);
  sqlite3_backup_finish (backup);
  return status == SQLITE_DONE ? SQLITE_OK : status == SQLITE_OK ? SQLITE_INTERRUPT : status;
}

/* Reading first fixes the snapshot. Without one, each new record would start the copy again. The copy has no
 * write-ahead log, so that it is one file and can be read from a disk that cannot be written. */
static gboolean
write_copy (PpStore *store, const char *temporary, const char *path, GError **error)
{
  sqlite3 *target = NULL;

  if (!pp_database_execute (store, "BEGIN; SELECT count (*) FROM sqlite_schema", error))
    return pp_database_end (store, FALSE, NULL);

  int status = sqlite3_open_v2 (temporary, &target, SQLITE_OPEN_READWRITE, NULL);

  if (status == SQLITE_OK)
    status = copy_pages (store, target);
  sqlite3_close (target);
  target = NULL;
  if (status == SQLITE_OK)
    status = sqlite3_open_v2 (temporary, &target, SQLITE_OPEN_READWRITE, NULL);
  if (status == SQLITE_OK)
    status = sqlite3_exec (target, "PRAGMA locking_mode = EXCLUSIVE; PRAGMA journal_mode = DELETE", NULL,
                           NULL, NULL);
  sqlite3_close (target);
  pp_database_end (store, TRUE, NULL);
  return !g_cancellable_set_error_if_cancelled (store->cancellable, error)
         && (status == SQLITE_OK || fail (path, sqlite3_errstr (status), error));
}

static void
sync_folder_of (const char *path)
{
  g_autofree char *folder = g_path_get_dirname (path);
  int fd = open (folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);

  if (fd < 0)
    return;
  fsync (fd);
  close (fd);
}

static gboolean
give_name (const char *temporary, const char *path, PpIfExisting existing)
{
  if (existing == PP_REPLACE_EXISTING)
    return rename (temporary, path) == 0;
  if (renameat2 (AT_FDCWD, temporary, AT_FDCWD, path, RENAME_NOREPLACE) == 0 || errno == EEXIST)
    return TRUE;
  /* Not every file system has that call. */
  return link (temporary, path) == 0 || errno == EEXIST || rename (temporary, path) == 0;
}

gboolean
pp_sqlite_save_as (PpStore *store, const char *path, PpIfExisting existing, GError **error)
{
  g_autofree char *folder = g_path_get_dirname (path);
  g_autofree char *absolute = g_canonicalize_filename (folder, NULL);
  g_autofree char *temporary = g_build_filename (absolute, ".panelproof-XXXXXX", NULL);
  int fd = g_mkstemp_full (temporary, O_RDWR | O_CLOEXEC, 0666);

  if (fd < 0)
    return fail (path, g_strerror (errno), error);

  gboolean saved =
    write_copy (store, temporary, path, error) && (fsync (fd) == 0 || fail (path, g_strerror (errno), error));

  /* Before it has its name: closing any descriptor of a file drops the locks that SQLite holds on it. */
  close (fd);
  saved = saved && (give_name (temporary, path, existing) || fail (path, g_strerror (errno), error));
  g_unlink (temporary);
  sync_folder_of (path);
  return saved;
}
