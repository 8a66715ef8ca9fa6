#include "core/store/schema.h"

#include <errno.h>

#define BUSY_TIMEOUT_MS 5000

char *
pp_store_default_path (void)
{
  return g_build_filename (g_get_user_data_dir (), "panelproof", "results.db", NULL);
}

static gboolean
prepare_path (const char *path, PpStoreMode mode, GError **error)
{
  g_autofree char *folder = g_path_get_dirname (path);

  if (g_file_test (path, G_FILE_TEST_EXISTS))
    return g_file_test (path, G_FILE_TEST_IS_REGULAR)
           || pp_fail (error, PP_ERROR_STORE, "The results database %s is a folder or a device. Name a file.",
                       path);
  if (mode == PP_STORE_READ)
    return pp_fail (error, PP_ERROR_STORE, "There is no results database %s. Check the path.", path);
  return g_mkdir_with_parents (folder, 0777) == 0
         || pp_fail (error, PP_ERROR_STORE,
                     "The folder of the results database %s cannot be made: %s. Check the path.", path,
                     g_strerror (errno));
}

PpStore *
pp_store_open (const char *path, PpStoreMode mode, GError **error)
{
  g_autoptr (PpStore) self = g_new0 (PpStore, 1);
  /* A reader opens for writing where it may, so that it tidies the log's files away when it is the last to
   * leave. */
  int flags = SQLITE_OPEN_READWRITE | (mode == PP_STORE_WRITE ? SQLITE_OPEN_CREATE : 0);

  /* Absolute, so that ":memory:" or "file:..." cannot name a store that vanishes. */
  self->path = g_canonicalize_filename (path, NULL);
  if (!prepare_path (self->path, mode, error))
    return NULL;
  if (sqlite3_open_v2 (self->path, &self->database, flags, NULL) != SQLITE_OK)
    {
      pp_database_fail (self, error);
      return NULL;
    }
  sqlite3_busy_timeout (self->database, BUSY_TIMEOUT_MS);
  if (mode == PP_STORE_READ && !pp_database_execute (self, "PRAGMA query_only = ON", error))
    return NULL;
  return pp_schema_prepare (self, mode, error) ? g_steal_pointer (&self) : NULL;
}

void
pp_store_free (PpStore *self)
{
  sqlite3_close (self->database);
  g_free (self->path);
  g_free (self);
}
