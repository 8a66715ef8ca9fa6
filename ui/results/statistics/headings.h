/* The columns of a table that the user can choose among. */
#pragma once

#include <glib.h>

/* If `value_column` holds NULL, it gets the heading that most looks like that of measurements. */
GStrv pp_headings_read (const char *path, char **value_column, GError **error);
