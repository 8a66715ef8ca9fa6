/* The frame around a draft: tools above, forms and the text in the middle, a preview beside them, and below
 * what is wrong, Discard and Save.
 *
 * Signals:
 *   save ()       only for a changed draft with no mistake, while unlocked
 *   discard () */
#pragma once

#include "ui/parts/lazy.h"
#include "ui/setup/editing/draft.h"

#define PP_TYPE_EDITOR (pp_editor_get_type ())
G_DECLARE_FINAL_TYPE (PpEditor, pp_editor, PP, EDITOR, GtkBox)

/* `tools` and `preview` may both be NULL, for an editor of one page. */
PpEditor *pp_editor_new (PpDraft *draft, GtkWidget *tools, GtkWidget *preview);

/* Each page is built when it is first seen. */
void pp_editor_add_page (PpEditor *self, const char *title, PpPartBuilder build, gpointer data);
void pp_editor_add_text (PpEditor *self);

/* Whether `widget` is, or is a bin around, an editor with changes that are not saved. */
gboolean pp_editor_find_work (GtkWidget *widget);

/* Shows how something went, until the draft next changes: the error, or else `success`. */
void pp_editor_tell (PpEditor *self, const GError *error, const char *success);
