/* Controls that show and change one key of a draft. They follow the lock, and mark a mistake on their line.
 */
#pragma once

#include "ui/setup/editing/draft.h"

/* `placeholder` may be NULL. */
GtkWidget *pp_field_entry (PpDraft *draft, const char *group, const char *key, const char *placeholder);
GtkWidget *pp_field_switch (PpDraft *draft, const char *group, const char *key);

/* `values` are the file's words and `labels` the user's. Both end in NULL. */
GtkWidget *pp_field_choice (PpDraft *draft, const char *group, const char *key, const char *const *values,
                            const char *const *labels);

/* Makes any widget sensitive only while the draft can be changed. Returns it. */
GtkWidget *pp_field_guard (PpDraft *draft, GtkWidget *widget);

typedef struct
{
  const char *group, *key;
  const char *title, *subtitle, *placeholder; /* not translated yet; the last two may be NULL */
} PpFieldRow;

/* Adds rows with entries to a pp_part_group. The list ends in one with no key. */
void pp_field_add_rows (GtkWidget *group, PpDraft *draft, const PpFieldRow *rows);
