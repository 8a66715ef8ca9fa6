#include "core/settings/ini-edit.h"
#include "tests/support/check.h"

static void
an_edit_touches_only_its_own_line (void **state)
{
  g_autoptr (GString) text = g_string_new (
    "[item a]\r\nMin = 3 ; ours\r\n\r\n# About b\r\n[item b]\r\nmax = 4 (assumed: as before) # ask\r\n"
    "\r\n[item c]\r\nlabel = C #1");

  assert_true (pp_ini_edit_set (text, "item A", "min", "3.5", NULL));
  assert_true (pp_ini_edit_set (text, "item a", "max", "9", NULL));
  assert_true (pp_ini_edit_set (text, "item c", "label", "C", NULL));
  assert_true (pp_ini_edit_set (text, "item d", "min", NULL, NULL));
  assert_string_equal (
    text->str,
    "[item a]\nmin = 3.5  ; ours\nmax = 9\n\n# About b\n[item b]\nmax = 4 (assumed: as before) # ask\n"
    "\n[item c]\nlabel = C\n");
  assert_true (pp_ini_edit_set (text, "item b", "max", "3", NULL));
  assert_contains (text->str, "\nmax = 3 (assumed: as before) # ask\n");
  assert_true (pp_ini_edit_remove_group (text, "item b", NULL));
  assert_string_equal (text->str, "[item a]\nmin = 3.5  ; ours\nmax = 9\n\n[item c]\nlabel = C\n");
}

static void
a_value_cannot_add_lines (void **state)
{
  g_autoptr (GString) text = g_string_new ("[a]\nb = 1\n");

  assert_false (pp_ini_edit_set (text, "a", "b", "1\nc = 2", NULL));
  assert_false (pp_ini_edit_set (text, "a", "b", "1\r[c]", NULL));
  assert_false (pp_ini_edit_set (text, "a]\n[c", NULL, NULL, NULL));
  assert_string_equal (text->str, "[a]\nb = 1\n");
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (an_edit_touches_only_its_own_line),
    cmocka_unit_test (a_value_cannot_add_lines),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
