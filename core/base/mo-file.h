/* Reads gettext's compiled catalogs, which gettext itself can only look a text up in. */
#pragma once

#include <glib.h>

typedef void (*PpMoFunc) (const char *english, const char *translation, gpointer user_data);

/* Calls `func` for each message. A file that cannot be read has none, and a damaged text comes empty. */
void pp_mo_file_read (const char *path, PpMoFunc func, gpointer user_data);

/* The catalog that gettext has chosen, or NULL for English. */
char *pp_mo_file_find_current (void);
