#include "reports/files/folder.h"

#include "core/base/error.h"
#include "reports/files/output.h"

#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <glib/gstdio.h>

typedef struct
{
  char *path, *text, *extension;
} Entry;

struct PpFolder
{
  char *path;
  char *stage;
  gboolean made;
  GArray *entries;
};

static gboolean
fail (const char *path, GError **error)
{
  int code = errno;
  g_autofree char *name = g_filename_display_name (path);

  return pp_fail (error, PP_ERROR_OUTPUT, "Could not write to the folder '%s': %s. %s", name,
                  g_strerror (code), pp_output_remedy_for (code));
}

gboolean
pp_folder_make (const char *path, GError **error)
{
  return g_mkdir (path, 0777) == 0 || fail (path, error);
}

static void
clear_entry (gpointer data)
{
  Entry *entry = data;

  g_free (entry->path);
  g_free (entry->text);
  g_free (entry->extension);
}

static gboolean
prepare (PpFolder *self, PpFolderNeed need, GError **error)
{
  g_autoptr (GDir) listing = g_dir_open (self->path, 0, NULL);
  g_autofree char *stage = g_build_filename (self->path, ".panelproof-XXXXXX", NULL);

  if (g_str_equal (self->path, "-"))
    return pp_fail (error, PP_ERROR_INPUT, "This format makes many files. Name a folder for them.");
  if (need == PP_FOLDER_EMPTY && listing != NULL && g_dir_read_name (listing) != NULL)
    return pp_fail (error, PP_ERROR_INPUT, "The folder '%s' is not empty. Name a new one.", self->path);
  self->made = g_mkdir (self->path, 0777) == 0;
  if ((!self->made && errno != EEXIST) || g_mkdtemp (stage) == NULL)
    return fail (self->path, error);
  self->stage = g_steal_pointer (&stage);
  return TRUE;
}

PpFolder *
pp_folder_open (const char *path, PpFolderNeed need, GError **error)
{
  g_autoptr (PpFolder) self = g_new0 (PpFolder, 1);

  self->path = g_strdup (path);
  self->entries = g_array_new (FALSE, FALSE, sizeof (Entry));
  g_array_set_clear_func (self->entries, clear_entry);
  return prepare (self, need, error) ? g_steal_pointer (&self) : NULL;
}

const char *
pp_folder_add (PpFolder *self, const char *text, const char *extension)
{
  Entry entry = { pp_output_unused_path (self->stage, text, extension), g_strdup (text),
                  g_strdup (extension) };

  g_array_append_val (self->entries, entry);
  return entry.path;
}

static gboolean
wait_for_disk (const PpFolder *self, GError **error)
{
  int descriptor = open (self->stage, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  gboolean synced = (descriptor >= 0 && syncfs (descriptor) == 0) || fail (self->path, error);

  if (descriptor >= 0)
    close (descriptor);
  return synced;
}

gboolean
pp_folder_commit (PpFolder *self, GError **error)
{
  g_autoptr (GPtrArray) moved = g_ptr_array_new_with_free_func (g_free);

  if (!wait_for_disk (self, error))
    return FALSE;
  for (guint i = 0; i < self->entries->len; i++)
    {
      const Entry *entry = &g_array_index (self->entries, Entry, i);

      g_ptr_array_add (moved, pp_output_unused_path (self->path, entry->text, entry->extension));
      if (g_rename (entry->path, moved->pdata[i]) == 0)
        continue;
      fail (self->path, error);
      while (i-- > 0)
        g_rename (moved->pdata[i], g_array_index (self->entries, Entry, i).path);
      return FALSE;
    }
  self->made = FALSE;
  return TRUE;
}

static int
remove_entry (const char *path, const struct stat *status, int kind, struct FTW *place)
{
  g_remove (path);
  return 0;
}

void
pp_folder_free (PpFolder *self)
{
  if (self->stage != NULL)
    nftw (self->stage, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
  if (self->made)
    g_rmdir (self->path);
  g_array_unref (self->entries);
  g_free (self->stage);
  g_free (self->path);
  g_free (self);
}
