/* The typed getters of ini.h. */
#include "core/text/ini.h"

#include "core/base/number.h"
#include "core/text/decimal.h"
#include "core/text/text.h"

#include <math.h>
#include <string.h>

const char *
pp_ini_get_text (PpIniGroup *group, const char *key, const char *fallback)
{
  const PpIniEntry *entry = pp_ini_get_entry (group, key);

  return entry != NULL && (entry->value[0] != '\0' || fallback == NULL) ? entry->value : fallback;
}

static char *
without_note (const char *typed)
{
  g_autofree char *value = pp_text_narrow (typed);

  for (char *c = value; *c != '\0'; c++)
    if (g_ascii_isspace (*c) && (c[1] == '#' || c[1] == ';'))
      c[1] = '\0';
  return g_strdup (pp_text_trim (value));
}

/* NULL if the key is absent. */
static char *
get_bare_value (PpIniGroup *group, const char *key)
{
  const PpIniEntry *entry = pp_ini_get_entry (group, key);

  return entry != NULL ? without_note (entry->value) : NULL;
}

gboolean
pp_ini_parse_number (const char *word, double *value)
{
  g_autofree char *copy = g_strdup (word);
  char *rest = copy;
  double numerator = 0;
  double denominator = 1;

  if (!pp_decimal_parse (strsep (&rest, "/"), '.', &numerator)
      || (rest != NULL && !pp_decimal_parse (rest, '.', &denominator)) || denominator == 0
      || !isfinite (numerator / denominator))
    return FALSE;
  *value = numerator / denominator;
  return TRUE;
}

double
pp_ini_entry_number (const PpIniEntry *entry)
{
  g_autofree char *text = without_note (entry->value);
  double number = NAN;

  return pp_ini_parse_number (text, &number) ? number : NAN;
}

static gboolean
refuse_number (const PpIniGroup *group, const char *key, const char *text, GError **error)
{
  if (!pp_decimal_is_ambiguous (text, ','))
    return pp_ini_fail (group, key, error, "'%s' must be a plain number, with no unit, but is '%s'.", key,
                        text);

  g_auto (GStrv) parts = g_strsplit (text, ",", 2);

  return pp_ini_fail (group, key, error, "The comma in '%s = %s' is ambiguous. Write %s%s or %s.%s.", key,
                      text, parts[0], parts[1], parts[0], parts[1]);
}

gboolean
pp_ini_get_number (PpIniGroup *group, const char *key, double min, double max, double *value, GError **error)
{
  g_autofree char *text = get_bare_value (group, key);
  double number = 0;

  if (text == NULL)
    return TRUE;
  if (!pp_ini_parse_number (text, &number))
    return refuse_number (group, key, text, error);
  if (number < min || number > max)
    return pp_ini_fail (group, key, error, "'%s' must be from %s to %s, but is %s.", key,
                        pp_number_short (min).text, pp_number_short (max).text, text);
  *value = number;
  return TRUE;
}

gboolean
pp_ini_get_int (PpIniGroup *group, const char *key, int min, int max, int *value, GError **error)
{
  double number = NAN;

  if (!pp_ini_get_number (group, key, min, max, &number, error))
    return FALSE;
  if (isnan (number))
    return TRUE;
  if (number != floor (number))
    return pp_ini_fail (group, key, error, "'%s' must be a whole number, but is %s.", key,
                        pp_number_short (number).text);
  *value = (int) number;
  return TRUE;
}

static int
find_choice (const char *text, const char *const *choices)
{
  g_autofree char *given = pp_ini_normalize (text);

  for (int i = 0; choices[i] != NULL; i++)
    {
      g_autofree char *choice = pp_ini_normalize (choices[i]);

      if (g_str_equal (given, choice))
        return i;
    }
  return -1;
}

gboolean
pp_ini_get_choice (PpIniGroup *group, const char *key, const char *const *choices, int *index, GError **error)
{
  g_autofree char *text = get_bare_value (group, key);

  if (text == NULL)
    return TRUE;

  int found = find_choice (text, choices);
  g_autofree char *list = g_strjoinv (", ", (char **) choices);

  if (found < 0)
    return pp_ini_fail (group, key, error, "'%s' cannot be '%s'. Choose from: %s.", key, text, list);
  *index = found;
  return TRUE;
}

gboolean
pp_ini_get_boolean (PpIniGroup *group, const char *key, gboolean *value, GError **error)
{
  static const char *const yes_then_no[] = { "yes", "no", "true", "false", "on", "off", "1", "0", NULL };
  int index = -1;

  if (!pp_ini_get_choice (group, key, yes_then_no, &index, error))
    return FALSE;
  if (index >= 0)
    *value = index % 2 == 0;
  return TRUE;
}

GStrv
pp_ini_get_words (PpIniGroup *group, const char *key)
{
  g_autofree char *text = get_bare_value (group, key);

  if (text == NULL)
    return NULL;

  g_autoptr (GStrvBuilder) words = g_strv_builder_new ();

  for (char *rest = text; rest != NULL;)
    {
      char *word = strsep (&rest, " ");

      if (g_str_has_suffix (word, ","))
        word[strlen (word) - 1] = '\0';
      if (*word != '\0')
        g_strv_builder_add (words, word);
    }
  return g_strv_builder_end (words);
}
