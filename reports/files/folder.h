/* Many files that appear in a folder together or not at all. They are made in a hidden folder inside it. */
#pragma once

#include <glib.h>

typedef struct PpFolder PpFolder;

typedef enum
{
  PP_FOLDER_ANY,
  PP_FOLDER_EMPTY, /* for files that name each other, and so cannot be renamed */
} PpFolderNeed;

/* Makes the folder if it is not there. */
PpFolder *pp_folder_open (const char *path, PpFolderNeed need, GError **error);

/* Where to make a file or a folder that is named after any text, as by pp_output_unused_path. The path lasts
 * as long as `self`. */
const char *pp_folder_add (PpFolder *self, const char *text, const char *extension);

/* Replaces nothing: a name that is taken gets a number. */
gboolean pp_folder_commit (PpFolder *self, GError **error);

/* Discards what was not committed. */
void pp_folder_free (PpFolder *self);

/* Makes one folder, with an error like those of pp_output_open. */
gboolean pp_folder_make (const char *path, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpFolder, pp_folder_free)
