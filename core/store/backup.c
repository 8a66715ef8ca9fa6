#include "core/store/backup.h"

#include "core/store/chain/chain.h"
#include "core/store/sql/sqlite.h"
#include "core/store/tables/schema.h"

#include <errno.h>
#include <glib/gstdio.h>
#include <stdlib.h>

/* A link to the file stays a link. */
static char *
resolve (const char *path)
{
  char *target = realpath (path, NULL);

  return target != NULL ? target : g_canonicalize_filename (path, NULL);
}

static gboolean
check_ends (PpStore *source, const char *path, GError **error)
{
  GStatBuf from;
  GStatBuf to;

  if (pp_database_dialect (source) != PP_DIALECT_SQLITE || pp_store_is_central (path))
    return pp_fail (error, PP_ERROR_INPUT,
                    "This copies a station's file. For the central database, use pg_dump and pg_restore.");
  if (g_str_equal (path, "-"))
    return pp_fail (error, PP_ERROR_INPUT, "A database cannot be copied to standard output. Name a file.");
  if (g_stat (path, &to) != 0)
    return TRUE;
  if (!S_ISREG (to.st_mode))
    return pp_fail (error, PP_ERROR_INPUT, "%s is a folder or a device. Name a file.", path);
  return g_stat (source->name, &from) != 0 || from.st_dev != to.st_dev || from.st_ino != to.st_ino
         || pp_fail (error, PP_ERROR_INPUT, "%s cannot be copied onto itself. Name another file.", path);
}

static gboolean
holds_nothing_more (const char *path, PpStore *store)
{
  GStatBuf status;

  if (pp_sqlite_has_log (path))
    return FALSE;
  if (g_stat (path, &status) != 0 || status.st_size == 0)
    return TRUE;

  g_autoptr (PpStore) earlier = pp_store_open (path, PP_STORE_READ, NULL);
  gboolean found = FALSE;
  PpHash head;

  return earlier != NULL && pp_chain_read_link (earlier, G_MAXINT64, &head, NULL)
         && (*head.text == '\0' || (pp_chain_has_link (store, head.text, &found, NULL) && found));
}

gboolean
pp_store_back_up (PpStore *store, const char *path, GError **error)
{
  g_autofree char *target = resolve (path);

  if (!check_ends (store, path, error))
    return FALSE;
  if (!holds_nothing_more (target, store))
    return pp_fail (
      error, PP_ERROR_INPUT,
      "%s is in use, or is not an earlier backup of this database, so it is not replaced. Name another "
      "file.",
      path);
  return pp_sqlite_save_as (store, target, PP_REPLACE_EXISTING, error);
}

/* One that is damaged is what a restore is for. */
static gboolean
check_replaceable (const char *path, GError **error)
{
  g_autoptr (PpStore) store = pp_store_new ();
  g_autoptr (GError) refusal = NULL;
  gint64 format = 0;

  if (!g_file_test (path, G_FILE_TEST_EXISTS))
    return TRUE;
  if (!pp_sqlite_open (store, path, PP_STORE_WRITE, error))
    return FALSE;
  if (!pp_schema_read_format (store, &format, &refusal)
      && g_error_matches (refusal, PP_ERROR, PP_ERROR_UNSUPPORTED))
    return pp_fail (error, PP_ERROR_INPUT, "%s", refusal->message);
  return !pp_sqlite_is_shared (store)
         || pp_fail (error, PP_ERROR_STORE, "%s is in use. Close the station's programs, and restore again.",
                     path);
}

static char *
name_unused (const char *path, const char *purpose)
{
  for (int number = 1;; number++)
    {
      g_autofree char *name = g_strdup_printf ("%s.%s-%d", path, purpose, number);

      if (!g_file_test (name, G_FILE_TEST_EXISTS) && !pp_sqlite_has_log (name))
        return g_steal_pointer (&name);
    }
}

/* With its log, which SQLite would otherwise apply to the next file of that name. */
static gboolean
move_database (const char *from, const char *to, GError **error)
{
  const char *const endings[] = { "", "-wal", "-shm", "-journal" };

  for (gsize i = 0; i < G_N_ELEMENTS (endings); i++)
    {
      g_autofree char *old_name = g_strconcat (from, endings[i], NULL);
      g_autofree char *new_name = g_strconcat (to, endings[i], NULL);

      if (g_rename (old_name, new_name) != 0 && errno != ENOENT)
        return pp_fail (error, PP_ERROR_STORE, "%s cannot be renamed: %s. Check its folder.", old_name,
                        g_strerror (errno));
    }
  return TRUE;
}

gboolean
pp_store_restore (PpStore *backup, const char *path, char **kept_path, GError **error)
{
  g_autofree char *target = resolve (path);
  g_autofree char *folder = g_path_get_dirname (target);
  g_autofree char *copy = name_unused (target, "restoring");
  g_autofree char *kept = name_unused (target, "before-restore");

  *kept_path = NULL;
  if (!check_ends (backup, path, error) || !check_replaceable (target, error))
    return FALSE;
  g_mkdir_with_parents (folder, 0777);
  if (!pp_sqlite_save_as (backup, copy, PP_REPLACE_EXISTING, error))
    return FALSE;
  /* A station may have started while the copy was made. */
  if (!check_replaceable (target, error) || !move_database (target, kept, error))
    {
      g_unlink (copy);
      return FALSE;
    }
  if (g_file_test (kept, G_FILE_TEST_EXISTS))
    *kept_path = g_steal_pointer (&kept);
  return move_database (copy, target, error);
}
