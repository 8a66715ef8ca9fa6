#include "core/text/ini.h"
#include "tests/support/check.h"

static PpIni *
parse (const char *text)
{
  g_autoptr (GError) error = NULL;
  PpIni *ini = pp_ini_parse ("f.ini", text, &error);

  assert_no_error (error);
  return ini;
}

static void
assert_failed (gboolean succeeded, GError **error, const char *message)
{
  assert_false (succeeded);
  assert_error_says (*error, message);
  g_clear_error (error);
}

static void
groups_and_entries_keep_their_lines_and_text (void **state)
{
  g_autoptr (PpIni) ini = parse ("\ufeff# note\r\n[ Meter  Top Left ] ; note\r\n\r\n  Sample_Rate=5\r\n"
                                 "name = Line #1\u00a0\r\nlink = \"tcp:a=b\"\r\n[supply]");
  PpIniGroup *meter = pp_ini_find_group (ini, "meter");

  assert_string_equal (meter->name, "Top Left");
  assert_int_equal (meter->line, 2);
  assert_int_equal (pp_ini_get_entry (meter, "sample-rate")->line, 4);
  assert_string_equal (pp_ini_get_text (meter, "name", NULL), "Line #1");
  assert_string_equal (pp_ini_get_text (meter, "link", NULL), "tcp:a=b");
  assert_string_equal (pp_ini_get_text (meter, "absent", "fallback"), "fallback");
  assert_null (pp_ini_find_group (ini, "supply")->name);
  assert_true (pp_ini_check_unknown_keys (meter, NULL));
}

static void
assumptions_and_notes_are_split_from_their_values (void **state)
{
  g_autoptr (PpIni) ini = parse ("[g]\na = 1 (assumed)\nb = 2 (Assumed: as (most) sheets) # note\n"
                                 "c = x (assumedly)\nd = \"4 (assumed)\"\ne = Line # 1   # checked\n");
  const char *expected[][3] = { { "a", "1", "" },
                                { "b", "2", "as (most) sheets" },
                                { "c", "x (assumedly)" },
                                { "d", "4", "" },
                                { "e", "Line # 1" } };

  for (gsize i = 0; i < G_N_ELEMENTS (expected); i++)
    {
      const PpIniEntry *entry = pp_ini_get_entry (ini->groups->pdata[0], expected[i][0]);

      assert_string_equal (entry->value, expected[i][1]);
      assert_int_equal (g_strcmp0 (entry->assumed, expected[i][2]), 0);
    }
}

static void
malformed_files_are_refused_by_line (void **state)
{
  const char *cases[][2] = {
    { "[a]\nx = 1\nX = 2", "f.ini:3: 'x' is already set on line 2" },
    { "[m A]\n[m b]\n[M a]", "f.ini:3: [M a] is already on line 1" },
    { "x = 1", "f.ini:1: 'x = 1' must come after a [group]" },
    { "[a]\nx 1", "f.ini:2: Expected 'key = value'" },
    { "[a]\nx = Süd \xe9", "f.ini:2: The line is in an encoding" },
    { "[a", "f.ini:1: A group's line must end" },
    { "[]", "f.ini:1: The group has no name" },
    { "# \xcb\xe8\xed\xe8\xff\n[a]\nx = \xcb\xe8\xed\xe8\xff", "f.ini:3: The line is in an encoding" },
  };
  g_autoptr (GError) error = NULL;

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    assert_failed (pp_ini_parse ("f.ini", cases[i][0], &error) != NULL, &error, cases[i][1]);
}

static void
numbers_read_as_people_type_them (void **state)
{
  const struct
  {
    const char *word;
    double value;
  } cases[] = {
    { "1/4", 0.25 }, { "0,647", 0.647 }, { "6,5", 6.5 }, { "1209,600", 1209.6 }, { "\u22123", -3 }
  };
  const char *refused[] = { "4,000", "1/0", "1/2/3", "1,2,3", "", "nan", "5 ms", "0.5,0.5" };
  double value = 0;

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      assert_true (pp_ini_parse_number (cases[i].word, &value));
      assert_near (value, cases[i].value, 0);
    }
  for (gsize i = 0; i < G_N_ELEMENTS (refused); i++)
    assert_false (pp_ini_parse_number (refused[i], &value));
}

static void
getters_ignore_notes_and_leave_defaults (void **state)
{
  g_autoptr (PpIni) ini = parse ("[g]\nn = 12 # note\nb = Off ; note\nc = MAX_MIN\nw = 0,5, 1/4  x # note");
  PpIniGroup *group = ini->groups->pdata[0];
  const char *choices[] = { "min-max", "max-min", NULL };
  g_auto (GStrv) words = pp_ini_get_words (group, "w");
  g_autofree char *joined = g_strjoinv ("|", words);
  gboolean flag = TRUE;
  int value = 7;

  assert_true (pp_ini_get_int (group, "absent", 0, 1, &value, NULL) && value == 7);
  assert_true (pp_ini_get_int (NULL, "n", 0, 1, &value, NULL) && value == 7);
  assert_true (pp_ini_get_int (group, "n", 0, 12, &value, NULL) && value == 12);
  assert_true (pp_ini_get_choice (group, "c", choices, &value, NULL) && value == 1);
  assert_true (pp_ini_get_boolean (group, "b", &flag, NULL) && !flag);
  assert_string_equal (joined, "0,5|1/4|x");
  assert_null (pp_ini_get_words (group, "absent"));
}

static void
bad_values_name_their_line_and_the_fix (void **state)
{
  g_autoptr (PpIni) ini = parse ("[g]\na = 4,000\nb = 2.5\nc = 5 ms\nd =");
  PpIniGroup *group = ini->groups->pdata[0];
  g_autoptr (GError) error = NULL;
  int value = 0;

  assert_failed (pp_ini_get_int (group, "a", 0, 9999, &value, &error), &error, "Write 4000 or 4.000");
  assert_failed (pp_ini_get_int (group, "b", 0, 9, &value, &error), &error, "f.ini:3: 'b' must be a whole");
  assert_failed (pp_ini_get_int (group, "b", 0, 2, &value, &error), &error, "from 0 to 2");
  assert_failed (pp_ini_get_int (group, "c", 0, 9, &value, &error), &error, "no unit");
  assert_failed (pp_ini_get_boolean (group, "c", &value, &error), &error, "Choose from: yes, no");
  assert_failed (pp_ini_require (group, "d", &error), &error, "f.ini:5: 'd' has no value");
}

static void
a_misspelled_key_does_not_vanish (void **state)
{
  g_autoptr (PpIni) ini = parse ("[g]\nmax = 1\nmni = 2\n");
  PpIniGroup *group = ini->groups->pdata[0];
  g_autoptr (GError) error = NULL;

  assert_failed (pp_ini_require (group, "typical", &error), &error, "f.ini:1: [g] needs a line 'typical");
  assert_failed (pp_ini_check_unknown_keys (group, &error), &error, "Its keys are: typical.");
  assert_true (pp_ini_require (group, "max", NULL));
  assert_failed (pp_ini_require (group, "min", &error), &error, "f.ini:3:");
  assert_failed (pp_ini_check_unknown_keys (group, &error), &error,
                 "f.ini:3: Unknown key 'mni' in [g]. Did you mean 'min'?");
}

static void
full_width_words_are_read_and_an_empty_text_takes_its_default (void **state)
{
  g_autoptr (PpIni) ini = pp_ini_parse ("f.ini", "[meter]\nat = ｈａｎｄ　１／２\nlabel =\n", NULL);
  g_auto (GStrv) words = pp_ini_get_words (ini->groups->pdata[0], "at");

  assert_string_equal (words[0], "hand");
  assert_string_equal (words[1], "1/2");
  assert_string_equal (pp_ini_get_text (ini->groups->pdata[0], "label", "usual"), "usual");
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (full_width_words_are_read_and_an_empty_text_takes_its_default),
    cmocka_unit_test (groups_and_entries_keep_their_lines_and_text),
    cmocka_unit_test (assumptions_and_notes_are_split_from_their_values),
    cmocka_unit_test (malformed_files_are_refused_by_line),
    cmocka_unit_test (numbers_read_as_people_type_them),
    cmocka_unit_test (getters_ignore_notes_and_leave_defaults),
    cmocka_unit_test (bad_values_name_their_line_and_the_fix),
    cmocka_unit_test (a_misspelled_key_does_not_vanish),
  };

  g_setenv ("LANGUAGE", "en", TRUE);
  return cmocka_run_group_tests (tests, NULL, NULL);
}
