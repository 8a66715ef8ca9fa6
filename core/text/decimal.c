#include "core/text/decimal.h"

#include "core/base/number.h"
#include "core/text/text.h"

#include <math.h>
#include <string.h>

#define DIGITS "0123456789"
#define MAX_EXACT_POWER 22
#define MAX_DIGITS 19 /* what 64 bits hold */

static gboolean
is_digit (char c)
{
  return c >= '0' && c <= '9';
}

static const char *
skip_sign (const char *text)
{
  return text + (*text == '-' || *text == '+');
}

static double
scale_by_ten (double value, int exponent)
{
  static const double powers[MAX_EXACT_POWER + 1] = { 1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                                      1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                                      1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22 };

  return exponent < 0 ? value / powers[-exponent] : value * powers[exponent];
}

static const char *
add_digits (const char *text, guint64 *number)
{
  guint64 sum = *number;

  for (; is_digit (*text); text++)
    sum = 10 * sum + (guint64) (*text - '0');
  *number = sum;
  return text;
}

const char *
pp_decimal_scan (const char *text, char mark, double *value)
{
  const char *start = skip_sign (text);
  guint64 digits = 0;
  guint64 written_exponent = 0;
  const char *point = add_digits (start, &digits);
  const char *fraction = point + (*point == mark);
  const char *end = add_digits (fraction, &digits);
  gssize n_digits = (point - start) + (end - fraction);
  gssize exponent = fraction - end;

  if (n_digits == 0 || (n_digits > MAX_DIGITS && end - start - (gssize) strspn (start, "0.,") > MAX_DIGITS))
    return NULL;
  if (*end == 'e' || *end == 'E')
    {
      const char *first = skip_sign (end + 1);
      gssize sign = end[1] == '-' ? -1 : 1;

      end = add_digits (first, &written_exponent);
      if (end == first || end - first > 3)
        return NULL;
      exponent += sign * (gssize) written_exponent;
    }

  int exact = (int) CLAMP (exponent, -MAX_EXACT_POWER, MAX_EXACT_POWER);

  if (ABS (exponent - exact) > MAX_EXACT_POWER)
    return NULL;

  double magnitude = scale_by_ten ((double) digits, exact);

  if (exponent != exact)
    magnitude = scale_by_ten (magnitude, (int) exponent - exact);
  *value = copysign (magnitude, *text == '-' ? -1 : 1);
  return end;
}

/* How many groups of three follow the first digits, each after `separator`. */
static gsize
count_groups (const char *text, char separator, const char **end)
{
  const char *start = skip_sign (text);
  gsize leading = strspn (start, DIGITS);
  gsize n_groups = 0;

  *end = start + leading;
  if (leading < 1 || leading > 3 || *start == '0')
    return 0;
  for (; **end == separator && strspn (*end + 1, DIGITS) == 3; *end += 4)
    n_groups++;
  return n_groups;
}

gboolean
pp_decimal_is_ambiguous (const char *text, char mark)
{
  const char *end = NULL;

  return count_groups (text, mark, &end) == 1 && *end == '\0';
}

static void
remove_grouping (GString *number)
{
  for (const char *separator = ",.' "; *separator != '\0'; separator++)
    {
      const char *end = NULL;
      gsize n_groups = count_groups (number->str, *separator, &end);
      gboolean before_mark = (*end == '.' || *end == ',') && *end != *separator;
      gboolean is_mark = n_groups == 1 && (*separator == '.' || *separator == ',');

      if (n_groups == 0 || !(before_mark || (*end == '\0' && !is_mark)))
        continue;
      for (gssize at = end - number->str - 4; n_groups > 0; n_groups--, at -= 4)
        g_string_erase (number, at, 1);
      return;
    }
}

gboolean
pp_decimal_parse (const char *text, char mark, double *value)
{
  char other_mark = mark == '.' ? ',' : '.';
  double plain = 0;
  const char *end = pp_decimal_scan (text, mark, &plain);

  if (end != NULL && *end == '\0')
    {
      *value = plain;
      return TRUE;
    }
  if (*text == '\0' || g_ascii_isalpha (*text) || !g_utf8_validate (text, -1, NULL))
    return FALSE;

  g_autofree char *narrow = pp_text_narrow (text);
  g_autoptr (GString) number = g_string_new (g_strstrip (narrow));

  if (pp_decimal_is_ambiguous (number->str, other_mark))
    return FALSE;
  remove_grouping (number);
  return pp_number_parse (g_strdelimit (number->str, ",", '.'), value);
}
