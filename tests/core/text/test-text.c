#include "core/text/text.h"
#include "tests/support/check.h"

#include <unistd.h>

#define LIMIT PP_MIB (4)
#define CLEAN "name = Café\n\nunit = cd/m²\n"

static void
assert_decodes (const void *bytes, gsize size, const char *expected)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *text = pp_text_decode ("f", bytes, size, LIMIT, &error);

  assert_no_error (error);
  assert_string_equal (text, expected);
}

static void
assert_decodes_from (const char *encoding, const char *text, const char *expected)
{
  gsize size = 0;
  g_autofree char *bytes = g_convert (text, -1, encoding, "UTF-8", NULL, &size, NULL);

  assert_non_null (bytes);
  assert_decodes (bytes, size, expected);
}

static void
assert_refused (const void *bytes, gsize size, const char *message)
{
  g_autoptr (GError) error = NULL;

  assert_null (pp_text_decode ("f", bytes, size, LIMIT, &error));
  assert_error_says (error, message);
}

static void
every_encoding_gives_the_clean_text (void **state)
{
  const char *marked[] = { "UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE" };
  const char *unmarked[] = { "UTF-8", "UTF-16LE", "UTF-16BE", "CP1252" };

  for (gsize i = 0; i < G_N_ELEMENTS (marked); i++)
    assert_decodes_from (marked[i], "\ufeff" CLEAN, CLEAN);
  for (gsize i = 0; i < G_N_ELEMENTS (unmarked); i++)
    assert_decodes_from (unmarked[i], CLEAN, CLEAN);
}

static void
every_line_end_gives_the_clean_text (void **state)
{
  const char *forms[] = { "a\r\n\r\nb\r\n", "a\r\rb\r", "a\n\nb", "a\r\n\nb\r", "a\r\n\r\nb\r\n\x1a" };

  for (gsize i = 0; i < G_N_ELEMENTS (forms); i++)
    assert_decodes_from ("UTF-8", forms[i], "a\n\nb\n");
  assert_decodes ("", 0, "");
}

static void
characters_and_line_ends_survive_the_seams_between_reads (void **state)
{
  for (gsize shift = 0; shift < 8; shift++)
    {
      g_autofree char *start = g_strnfill (shift, 'x');
      g_autoptr (GString) saved = g_string_new (start);
      g_autoptr (GString) clean = g_string_new (start);

      for (int i = 0; i < 20000; i++)
        {
          g_string_append (saved, "a\U0001f4a1\r\n");
          g_string_append (clean, "a\U0001f4a1\n");
        }
      assert_decodes_from ("UTF-8", saved->str, clean->str);
      assert_decodes_from ("UTF-16LE", saved->str, clean->str);
    }
}

static void
the_code_page_follows_the_language (void **state)
{
  g_setenv ("LANGUAGE", "zh_TW", TRUE);
  assert_decodes_from ("CP950", "name = 一號線\n", "name = 一號線\n");
  g_setenv ("LANGUAGE", "zh_CN", TRUE);
  assert_decodes_from ("GBK", "name = 一号线\n", "name = 一号线\n");
  g_setenv ("LANGUAGE", "en", TRUE);
  assert_decodes ("\xcb\xe8\xed\xe8", 4, "\ufffd\ufffd\ufffd\ufffd\n");
}

static void
files_that_are_not_text_are_named (void **state)
{
  g_autofree char *long_line = g_strnfill (PP_TEXT_MAX_LINE_BYTES + 1, 'x');

  assert_refused ("PK\3\4rest", 8, "f: This is a workbook");
  assert_refused ("\1\2\3\0\0\7", 6, "binary");
  assert_refused ("\xff\xfex\0y", 5, "cut short");
  assert_refused (long_line, strlen (long_line), "f:1: The line is longer");
  long_line[10] = '\n';
  long_line[9000] = '\0';
  assert_refused (long_line, 10000, "f:2: The line holds binary data");
}

static void
paths_that_cannot_be_read_are_explained (void **state)
{
  g_autofree char *huge = scratch_file ("huge", "");
  g_autofree char *folder = g_path_get_dirname (huge);
  g_autofree char *absent = scratch_path ("absent");
  const char *cases[][2] = { { huge, "larger than 4.0" },
                             { folder, "a folder" },
                             { absent, "cannot be opened" } };

  assert_int_equal (truncate (huge, (off_t) LIMIT + 1), 0);
  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GError) error = NULL;

      assert_null (pp_text_load (cases[i][0], LIMIT, &error));
      assert_error_says (error, cases[i][0]);
      assert_error_says (error, cases[i][1]);
    }
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (every_encoding_gives_the_clean_text),
    cmocka_unit_test (every_line_end_gives_the_clean_text),
    cmocka_unit_test (characters_and_line_ends_survive_the_seams_between_reads),
    cmocka_unit_test (the_code_page_follows_the_language),
    cmocka_unit_test (files_that_are_not_text_are_named),
    cmocka_unit_test (paths_that_cannot_be_read_are_explained),
  };

  g_setenv ("LANGUAGE", "en", TRUE);
  return cmocka_run_group_tests (tests, NULL, NULL);
}
