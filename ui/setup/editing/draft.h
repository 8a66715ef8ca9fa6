/* The text of an INI file while it is being edited. Every change is checked at once by the file's real
 * reader.
 *
 * Signals:
 *   changed ()    the text, what is saved, or the lock */
#pragma once

#include "core/text/ini.h"
#include "ui/setup/engineer/engineer.h"

#define PP_TYPE_DRAFT (pp_draft_get_type ())
G_DECLARE_FINAL_TYPE (PpDraft, pp_draft, PP, DRAFT, GObject)

typedef struct
{
  gpointer (*read) (PpIni *ini, gpointer user_data, GError **error);
  GDestroyNotify free_result;
  gpointer user_data;
} PpDraftReader;

PpDraft *pp_draft_new (PpEngineer *engineer, PpDraftReader reader);
PpEngineer *pp_draft_get_engineer (PpDraft *self);

/* `saved` is what the file holds, and `text` what to edit. */
void pp_draft_load (PpDraft *self, const char *path, const char *saved, const char *text);

/* With no file, there is nothing to edit. */
void pp_draft_unload (PpDraft *self);

/* These do nothing while locked. A group goes by its title; an empty value removes the key. */
void pp_draft_set_text (PpDraft *self, const char *text);
void pp_draft_set_value (PpDraft *self, const char *group, const char *key, const char *value);
void pp_draft_remove_group (PpDraft *self, const char *group);

const char *pp_draft_get_text (PpDraft *self);
const char *pp_draft_get_saved_text (PpDraft *self);
gboolean pp_draft_is_modified (PpDraft *self);
gboolean pp_draft_is_editable (PpDraft *self);

/* Modified by someone, which a sample as it was loaded is not. */
gboolean pp_draft_holds_work (PpDraft *self);

/* NULL while the text is not INI. */
const PpIni *pp_draft_get_ini (PpDraft *self);
const PpIniEntry *pp_draft_get_entry (PpDraft *self, const char *group, const char *key);

/* What the reader made of the last text that had no mistake, or NULL. */
gpointer pp_draft_get_result (PpDraft *self);

/* The first mistake, or NULL; and its line, or 0. */
const char *pp_draft_get_problem (PpDraft *self);
int pp_draft_get_problem_line (PpDraft *self);
