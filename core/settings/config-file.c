#include "core/settings/config-file.h"

#include "core/base/error.h"
#include "core/text/text.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#define MAX_BYTES PP_MIB (1)

struct PpConfigLock
{
  int folder;
};

char *
pp_config_file_load (const char *path, GError **error)
{
  struct stat status;

  if (stat (path, &status) == 0 ? status.st_size == 0 : errno == ENOENT)
    return g_strdup ("");
  return pp_text_load (path, MAX_BYTES, error);
}

static gboolean
refuse (const char *path, const char *reason, GError **error)
{
  g_autofree char *name = g_filename_display_name (path);

  return pp_fail (error, PP_ERROR_OUTPUT, "Cannot write %s: %s.", name, reason);
}

static gboolean
make_folder (const char *path, GError **error)
{
  g_autofree char *folder = g_path_get_dirname (path);

  return g_mkdir_with_parents (folder, 0755) == 0 || refuse (path, g_strerror (errno), error);
}

gboolean
pp_config_file_save (const char *path, const char *text, int mode, GError **error)
{
  g_autofree char *target = realpath (path, NULL);
  g_autoptr (GError) cause = NULL;
  struct stat status;

  if (target != NULL && stat (target, &status) == 0)
    {
      mode = (int) (status.st_mode & 0777);
      if ((mode & 0222) == 0 || access (target, W_OK) != 0)
        return refuse (path, "the file is read-only", error);
    }
  if (!make_folder (path, error))
    return FALSE;
  return g_file_set_contents_full (target != NULL ? target : path, text, -1,
                                   G_FILE_SET_CONTENTS_CONSISTENT | G_FILE_SET_CONTENTS_DURABLE, mode, &cause)
         || refuse (path, cause->message, error);
}

PpConfigLock *
pp_config_lock_new (const char *path, GError **error)
{
  if (!make_folder (path, error))
    return NULL;

  g_autofree char *folder = g_path_get_dirname (path);
  PpConfigLock *self = g_new (PpConfigLock, 1);

  /* Some network file systems cannot lock a folder. Saving unlocked is better there than not saving. */
  self->folder = open (folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  while (self->folder >= 0 && flock (self->folder, LOCK_EX) != 0 && errno == EINTR)
    continue;
  return self;
}

void
pp_config_lock_free (PpConfigLock *self)
{
  if (self->folder >= 0)
    close (self->folder);
  g_free (self);
}
