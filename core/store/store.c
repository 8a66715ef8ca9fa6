#include "core/store/schema.h"
#include "core/store/sqlite.h"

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

static void
finalize_statement (gpointer statement)
{
  ((PpStatement *) statement)->engine->finalize (statement);
}

PpStore *
pp_store_open (const char *location, PpStoreMode mode, GError **error)
{
  g_autoptr (PpStore) self = g_new0 (PpStore, 1);

  self->cache = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, finalize_statement);
  if (pp_store_is_central (location))
    {
      pp_fail (error, PP_ERROR_STORE, "This build cannot reach a central database.");
      return NULL;
    }
  return pp_sqlite_open (self, location, mode, error) && pp_schema_prepare (self, mode, error)
           ? g_steal_pointer (&self)
           : NULL;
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
