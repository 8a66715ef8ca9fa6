/* Numbers as text, with a decimal point whatever the locale. printf's %f and strtod follow the locale. */
#pragma once

#include <glib.h>

/* Returned by value, so that `pp_number_fixed (x, 2).text` can be an argument of printf. */
typedef struct
{
  char text[40];
} PpNumberText;

/* The whole text, spaces around it aside, must be one finite decimal number. */
gboolean pp_number_parse (const char *text, double *value);

PpNumberText pp_number_fixed (double value, int decimals);

/* Up to twelve significant digits, with no trailing zeros. */
PpNumberText pp_number_short (double value);

/* Removes binary rounding from a sum of decimals: 0.647 + 0.03 becomes exactly the double for 0.677. */
double pp_number_tidy (double value);
