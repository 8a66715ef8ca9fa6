/* Numbers as people and spreadsheets write them: 0.5, 0,5, 1e-3, 1,234.5, 1.234,5 or 1 234,5. */
#pragma once

#include <glib.h>

/* `mark`, '.' or ',', is the file's decimal mark. It only settles the ambiguous: 1,234 is read if it is a
 * comma and refused otherwise, and 1.234 the other way around. Numbers of more than 15 digits, or with large
 * exponents, may be off in their last bits. */
gboolean pp_decimal_parse (const char *text, char mark, double *value);

/* Whether the text is a number whose one `mark` could also group thousands, as in 4,000 but not 0,647. */
gboolean pp_decimal_is_ambiguous (const char *text, char mark);

/* Reads a plain number from the start of `text`, several times faster than strtod. Returns its end, or NULL
 * if it takes pp_decimal_parse to tell. */
const char *pp_decimal_scan (const char *text, char mark, double *value);
