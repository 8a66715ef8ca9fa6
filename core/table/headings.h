/* Which row of a table names its columns, and which column has a name. */
#pragma once

#include "core/table/layout.h"

/* As pp_table_get_headings_place. */
int pp_headings_find_place (const PpTableLayout *layout);

/* How many headings are `name`: exactly or, if none is, once both are simplified. `column` gets the first. */
guint pp_headings_match (const PpRow *headings, const char *name, int *column);

/* A heading as it is compared: lowercase letters and digits, up to any bracket. */
char *pp_heading_simplify (const char *heading);
