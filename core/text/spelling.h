/* For "did you mean". */
#pragma once

#include <glib.h>

/* The candidate that `word` most likely misspells, letter case aside, or NULL. The list ends in NULL. */
const char *pp_spelling_suggest (const char *word, const char *const *candidates);
