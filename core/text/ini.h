/* Hand-edited INI files. Unlike GKeyFile, this keeps line numbers and notices keys that nobody asked for. */
#pragma once

#include <glib.h>

typedef struct
{
  char *key;     /* lowercased, with `_` read as `-` */
  char *value;   /* trimmed, and without its "(assumed)" or enclosing quotes */
  char *assumed; /* "" for "(assumed)", the reason of "(assumed: reason)", otherwise NULL */
  int line;
} PpIniEntry;

typedef struct
{
  char *kind; /* the first word, normalized like a key */
  char *name; /* the rest, as typed, or NULL */
  int line;
  GPtrArray *entries; /* PpIniEntry, in the file's order */
  const char *path;
  GPtrArray *known_keys; /* those that a getter asked for */
} PpIniGroup;

typedef struct
{
  char *path;
  char *text;        /* UTF-8, with \n line ends */
  GPtrArray *groups; /* PpIniGroup, in the file's order */
} PpIni;

PpIni *pp_ini_load (const char *path, GError **error);

/* `path` is only for messages. */
PpIni *pp_ini_parse (const char *path, const char *text, GError **error);
PpIni *pp_ini_parse_bytes (const char *path, const void *bytes, gsize size, GError **error);
void pp_ini_free (PpIni *self);

/* The first group of that kind, or NULL. */
PpIniGroup *pp_ini_find_group (const PpIni *self, const char *kind);

/* As keys, kinds and choices are compared: lowercased, with `-` for `_`. */
char *pp_ini_normalize (const char *name);

/* These two look at a key without marking it as known. The number is NAN unless the value is one. */
const PpIniEntry *pp_ini_find_entry (const PpIniGroup *group, const char *key);
double pp_ini_entry_number (const PpIniEntry *entry);

/* Every getter marks its key as known, and leaves its output alone if the key is absent or `group` is NULL.
 * An empty text gives the fallback, if there is one. All but the first two ignore a trailing " # note" or " ;
 * note". */
const PpIniEntry *pp_ini_get_entry (PpIniGroup *group, const char *key);
const char *pp_ini_get_text (PpIniGroup *group, const char *key, const char *fallback);
gboolean pp_ini_get_number (PpIniGroup *group, const char *key, double min, double max, double *value,
                            GError **error);
gboolean pp_ini_get_int (PpIniGroup *group, const char *key, int min, int max, int *value, GError **error);
gboolean pp_ini_get_boolean (PpIniGroup *group, const char *key, gboolean *value, GError **error);

/* `choices` ends in NULL. Letter case does not count, and `_` matches `-`. */
gboolean pp_ini_get_choice (PpIniGroup *group, const char *key, const char *const *choices, int *index,
                            GError **error);

/* Split at spaces, or at a comma followed by a space. NULL if the key is absent. */
GStrv pp_ini_get_words (PpIniGroup *group, const char *key);

/* Also takes a fraction such as 1/4, and a decimal comma where it cannot be a thousands separator. */
gboolean pp_ini_parse_number (const char *word, double *value);

/* Fails if the key is absent or empty. */
gboolean pp_ini_require (PpIniGroup *group, const char *key, GError **error);

/* Call it after the getters: it refuses the first key that none of them asked for. */
gboolean pp_ini_check_unknown_keys (const PpIniGroup *group, GError **error);

/* Sets "path:line: message" in PP_ERROR_INPUT and returns FALSE. The line is the key's, or the group's if
 * `key` is NULL or absent. */
gboolean pp_ini_fail (const PpIniGroup *group, const char *key, GError **error, const char *format, ...)
  G_GNUC_PRINTF (4, 5);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpIni, pp_ini_free)
