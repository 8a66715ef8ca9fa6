#include "core/store/central/schema.h"
#include "core/store/sql/postgres.h"
#include "core/store/sql/sqlite.h"
#include "core/store/tables/schema.h"

#include <errno.h>

char *
pp_store_default_path (void)
{
  return g_build_filename (g_get_user_data_dir (), "panelproof", "results.db", NULL);
}

gboolean
pp_store_is_central (const char *location)
{
  return g_str_has_prefix (location, "postgresql://") || g_str_has_prefix (location, "postgres://");
}

gboolean
pp_store_uri_has_password (const char *uri)
{
  g_autofree char *plain = g_uri_unescape_string (uri, NULL);
  g_autofree char *valid = g_utf8_make_valid (plain != NULL ? plain : uri, -1);

  return g_regex_match_simple ("^[^/]+://[^:@]*:.*@", uri, G_REGEX_RAW | G_REGEX_DOTALL, 0)
         || g_regex_match_simple ("[?&](ssl)?password=", valid, G_REGEX_CASELESS, 0);
}

static void
finalize_statement (gpointer statement)
{
  ((PpStatement *) statement)->engine->finalize (statement);
}

PpStore *
pp_store_new (void)
{
  PpStore *self = g_new0 (PpStore, 1);

  self->cache = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, finalize_statement);
  return self;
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
  if (g_mkdir_with_parents (folder, 0777) != 0)
    return pp_fail (error, PP_ERROR_STORE,
                    "The folder of the results database %s cannot be made: %s. Check the path.", path,
                    g_strerror (errno));
  /* SQLite discards the log of a deleted database only if it makes the new file itself. */
  return pp_sqlite_has_log (path) || pp_schema_create_file (path, error);
}

static gboolean
open_file (PpStore *self, const char *location, PpStoreMode mode, GError **error)
{
  /* Absolute, so that ":memory:" or "file:..." cannot name a store that vanishes. */
  g_autofree char *path = g_canonicalize_filename (location, NULL);

  return prepare_path (path, mode, error) && pp_sqlite_open (self, path, mode, error)
         && pp_schema_prepare (self, mode, error);
}

PpStore *
pp_store_open (const char *location, PpStoreMode mode, GError **error)
{
  return pp_store_open_cancellable (location, mode, NULL, error);
}

PpStore *
pp_store_open_cancellable (const char *location, PpStoreMode mode, GCancellable *cancellable, GError **error)
{
  g_autoptr (PpStore) self = pp_store_new ();
  gboolean opened = FALSE;

  pp_store_set_cancellable (self, cancellable);
  /* A mistyped URI must not become a folder's name, or be repeated with its password. */
  if (mode != PP_STORE_CENTRAL
      && !g_regex_match_simple ("^[a-z+]+://", location, G_REGEX_CASELESS | G_REGEX_RAW, 0))
    opened = open_file (self, location, mode, error);
  else if (mode == PP_STORE_WRITE)
    pp_fail (
      error, PP_ERROR_INPUT,
      "This needs a station's own database file, not a URI. 'panelproof-cli sync' forwards its records.");
  else
    opened = pp_postgres_open (self, location, mode, error) && pp_central_schema_prepare (self, mode, error);
  return opened ? g_steal_pointer (&self) : NULL;
}

void
pp_store_free (PpStore *self)
{
  g_hash_table_unref (self->cache);
  if (self->connection != NULL)
    self->engine->close (self);
  g_clear_object (&self->cancellable);
  g_free (self->name);
  g_free (self);
}

const char *
pp_store_name (const PpStore *self)
{
  return self->name;
}

void
pp_store_set_cancellable (PpStore *self, GCancellable *cancellable)
{
  g_set_object (&self->cancellable, cancellable);
}
