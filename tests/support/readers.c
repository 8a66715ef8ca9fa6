#include "tests/support/readers.h"

#include "tests/support/check.h"

#include <locale.h>

char *
output_of (const char *program, ...)
{
  g_autoptr (GPtrArray) words = g_ptr_array_new ();
  g_autoptr (GError) error = NULL;
  g_autofree char *complaints = NULL;
  char *output = NULL;
  int status = 0;
  va_list arguments;

  va_start (arguments, program);
  for (const char *word = program; word != NULL; word = va_arg (arguments, const char *))
    g_ptr_array_add (words, (gpointer) word);
  va_end (arguments);
  g_ptr_array_add (words, NULL);
  g_spawn_sync (NULL, (char **) words->pdata, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL, &output, &complaints,
                &status, &error);
  assert_no_error (error);
  assert_string_equal (complaints, "");
  assert_int_equal (status, 0);
  return g_strchomp (output);
}

char *
pdf_text (const char *path)
{
  g_autofree char *text = output_of ("pdftotext", "-raw", "-enc", "UTF-8", path, "-", NULL);
  g_autoptr (GRegex) spaces = g_regex_new ("\\s+", 0, 0, NULL);

  return g_regex_replace_literal (spaces, text, -1, 0, " ", 0, NULL);
}

void
check_python (const char *path, const char *setup, const char *expression, const char *expected)
{
  g_autofree char *script =
    g_strdup_printf ("import csv, sys\npath = sys.argv[1]\n%s\nprint(%s, sep='|')", setup, expression);
  g_autofree char *output = output_of ("/usr/bin/python3", "-X", "utf8", "-c", script, path, NULL);

  assert_string_equal (output, expected);
}

char *
json_query (const char *path, const char *expression)
{
  g_autofree char *script = g_strdup_printf ("import json, sys\n"
                                             "data = json.load(open(sys.argv[1]), parse_constant=sys.exit)\n"
                                             "print(%s)",
                                             expression);

  return output_of ("python3", "-X", "utf8", "-c", script, path, NULL);
}

guint
count_of (const char *text, const char *part)
{
  guint count = 0;

  for (const char *found = strstr (text, part); found != NULL; found = strstr (found + 1, part))
    count++;
  return count;
}

int
use_decimal_comma (void **state)
{
  g_autofree char *path = scratch_path ("locales/de_DE");
  g_autofree char *folder = g_path_get_dirname (path);

  g_free (output_of ("localedef", "-i", "de_DE", "-f", "ISO-8859-1", path, NULL));
  g_setenv ("LOCPATH", folder, TRUE);
  assert_non_null (setlocale (LC_NUMERIC, "de_DE"));
  assert_string_equal (localeconv ()->decimal_point, ",");
  return 0;
}

int
use_decimal_point (void **state)
{
  g_unsetenv ("LOCPATH");
  return setlocale (LC_NUMERIC, "C") == NULL;
}
