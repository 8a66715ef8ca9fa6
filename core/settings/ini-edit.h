/* Changes to the text of an INI file that leave its comments, order and spacing as they are. A group goes by
 * its title, such as "meter center". Text that is not INI is refused with its line, and left alone. */
#pragma once

#include "core/text/ini.h"

char *pp_ini_edit_get_title (const PpIniGroup *group);
PpIniGroup *pp_ini_edit_find_group (const PpIni *ini, const char *title);

/* Adds the group and the key where they are missing. A NULL `value` removes the key, and a NULL `key` only
 * adds the group. Refuses a value that would not read back the same, such as one of two lines. */
gboolean pp_ini_edit_set (GString *text, const char *title, const char *key, const char *value,
                          GError **error);

/* With its keys, and the comment that stands right above it. */
gboolean pp_ini_edit_remove_group (GString *text, const char *title, GError **error);

/* Cuts "path:line: " from a reader's message, and returns the line, or 0 if it names none. */
int pp_ini_edit_take_line (GError *error, const char *path);
