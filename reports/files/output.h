/* Output that is written whole or not at all. Every error is PP_ERROR_OUTPUT and names the file. */
#pragma once

#include <glib.h>

typedef struct PpOutput PpOutput;

/* A file is written under another name and takes its own on commit; a link to it stays a link. "-" is
 * standard output. That, a pipe and a device are written directly, so a failure there can leave a part. */
PpOutput *pp_output_open (const char *path, GError **error);
gboolean pp_output_write (PpOutput *self, const void *bytes, gsize size, GError **error);

/* Call it once. It fails if any write did. */
gboolean pp_output_commit (PpOutput *self, GError **error);

/* The commit then does not wait for the disk. For the many files of a PpFolder, which waits once. */
void pp_output_skip_sync (PpOutput *self);

/* Discards what was not committed. */
void pp_output_free (PpOutput *self);

/* All of the above in one call. */
gboolean pp_output_save (const char *path, const void *bytes, gsize size, GError **error);

/* Any text as a file name with no dot, which is also safe in a shell and on a Windows share: letters and
 * digits of any script, and hyphens that cannot be taken for an option. */
char *pp_output_safe_stem (const char *text);

/* A path in `folder` that nothing has yet, named after any text, such as a serial: "A1.pdf", then
 * "A1.2.pdf". `extension` has no dot, and may be empty. */
char *pp_output_unused_path (const char *folder, const char *text, const char *extension);

/* A sentence, for an errno. */
const char *pp_output_remedy_for (int code);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpOutput, pp_output_free)
