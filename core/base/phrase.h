/* Translates what the core has already put into English words, such as a record's reason or an item's label.
 * Records stay in English, so that one database reads the same from every station. */
#pragma once

#include <glib.h>

/* Finds the catalog's phrases in `english`, with their figures and names in the place of %s, %d and the like.
 * What it does not know stays as it is, and so does what a phrase has in quotes. For any thread. */
char *pp_phrase_translate (const char *english);

typedef struct PpPhrasebook PpPhrasebook;

/* The same with the phrases of one .mo file. A file that cannot be read gives an empty book. */
PpPhrasebook *pp_phrasebook_load (const char *path);
char *pp_phrasebook_translate (const PpPhrasebook *self, const char *english);
void pp_phrasebook_free (PpPhrasebook *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpPhrasebook, pp_phrasebook_free)
