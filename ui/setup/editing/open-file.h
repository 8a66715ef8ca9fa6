/* Keeps a draft in step with its file. No call here waits for the disk.
 *
 * Signals:
 *   stored ()                                        a save, a copy or a removal has succeeded
 *   outcome (const GError *, const char *success)    as pp_editor_tell takes them */
#pragma once

#include "ui/setup/editing/document.h"
#include "ui/setup/editing/editor.h"

#define PP_TYPE_OPEN_FILE (pp_open_file_get_type ())
G_DECLARE_FINAL_TYPE (PpOpenFile, pp_open_file, PP, OPEN_FILE, GObject)

/* `blank` is what to start from while the file does not exist, or NULL. */
PpOpenFile *pp_open_file_new (PpEngineer *engineer, PpDocumentKind kind, PpDraftReader reader,
                              const char *blank);
PpDraft *pp_open_file_get_draft (PpOpenFile *self);

/* NULL until a file is open. */
const PpDocument *pp_open_file_get_document (PpOpenFile *self);

/* An editor that tells the outcomes, and whose Discard reads the file again. The caller connects "save". */
PpEditor *pp_open_file_new_editor (PpOpenFile *self, GtkWidget *tools, GtkWidget *preview);

void pp_open_file_open (PpOpenFile *self, const char *path);
void pp_open_file_save (PpOpenFile *self);
void pp_open_file_remove (PpOpenFile *self);

/* The copy is then the open file. */
void pp_open_file_copy (PpOpenFile *self, const char *name);
