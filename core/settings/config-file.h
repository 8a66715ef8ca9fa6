/* Reading and replacing the small text files that hold a station's set-up. */
#pragma once

#include <glib.h>

/* "" for a file that does not exist. */
char *pp_config_file_load (const char *path, GError **error);

/* In one step, and on the disk when it returns. It makes the folder, follows a symbolic link, and keeps the
 * permissions of the file that is there: one that is read-only is refused. `mode` is for a new file. */
gboolean pp_config_file_save (const char *path, const char *text, int mode, GError **error);

/* Keeps other threads and programs from the files of one folder, from a load to the save that follows. */
typedef struct PpConfigLock PpConfigLock;

PpConfigLock *pp_config_lock_new (const char *path, GError **error);
void pp_config_lock_free (PpConfigLock *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpConfigLock, pp_config_lock_free)
