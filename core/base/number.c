#include "core/base/number.h"

#include <math.h>
#include <string.h>

gboolean
pp_number_parse (const char *text, double *value)
{
  const char *start = text + strspn (text, " \t");
  /* Checked first, because strtod also takes "nan", "inf" and hexadecimal. */
  gsize length = strspn (start, "+-.0123456789eE");
  char *end = NULL;
  double parsed = g_ascii_strtod (start, &end);

  if (length == 0 || end != start + length || end[strspn (end, " \t")] != '\0' || !isfinite (parsed))
    return FALSE;
  *value = parsed;
  return TRUE;
}

PpNumberText
pp_number_fixed (double value, int decimals)
{
  PpNumberText number;
  char format[16];

  if (!(fabs (value) < 1e15))
    return pp_number_short (value);
  g_snprintf (format, sizeof format, "%%.%df", CLAMP (decimals, 0, 20));
  g_ascii_formatd (number.text, sizeof number.text, format, value);
  if (number.text[0] == '-' && g_ascii_strtod (number.text, NULL) == 0)
    g_ascii_formatd (number.text, sizeof number.text, format, 0); /* not "-0.00" */
  return number;
}

PpNumberText
pp_number_short (double value)
{
  PpNumberText number;

  g_ascii_formatd (number.text, sizeof number.text, "%.12g", value);
  return number;
}

double
pp_number_tidy (double value)
{
  return g_ascii_strtod (pp_number_short (value).text, NULL);
}
