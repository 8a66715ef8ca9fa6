/* A list of models or of plans, and the one that is chosen. */
#pragma once

#include <glib.h>

typedef struct PpShelfKind PpShelfKind;

typedef struct
{
  const PpShelfKind *kind;
  GPtrArray *entries;
  guint chosen;
  char *given_name; /* of the entry that the program was started with, or NULL */
  char *given;      /* the name or file that it was started with */
} PpShelf;

/* Each takes a name or a file, or NULL for the first in the list. Files that were not asked for and cannot be
 * read add their messages to `problems`. */
gboolean pp_shelf_init_models (PpShelf *self, const char *given, GPtrArray *problems, GError **error);
gboolean pp_shelf_init_plans (PpShelf *self, const char *given, GPtrArray *problems, GError **error);
void pp_shelf_clear (PpShelf *self);

void pp_shelf_reload (PpShelf *self, GPtrArray *problems);
gboolean pp_shelf_find (const PpShelf *self, const char *name, guint *index);

/* What finds the chosen entry again at another start: its name, or the file that it was given as. */
const char *pp_shelf_get_reference (const PpShelf *self);

/* Whether the chosen entry's name still loads. */
gboolean pp_shelf_check (const PpShelf *self, GError **error);
