/* Follows docs/adding-a-model.md, with its own file and its own commands. */
#include "tests/support/program.h"

enum
{
  EXAMPLE_FILE = 1,
  FIRST_COMMANDS = 3,
  LAST_COMMANDS = 5,
};

/* The odd parts are the page's blocks of code. */
static GStrv
read_page (void)
{
  g_autofree char *path = source_path ("docs/adding-a-model.md");
  g_autofree char *page = NULL;

  assert_true (g_file_get_contents (path, &page, NULL, NULL));

  GStrv parts = g_regex_split_simple ("```[a-z]*\n", page, 0, 0);

  assert_true (g_strv_length (parts) > LAST_COMMANDS);
  return parts;
}

/* Runs one of the lines of a block that start with the program's name. */
static Outcome *
run_line (const char *block, guint index)
{
  g_auto (GStrv) commands = g_strsplit (block, "panelproof-cli ", -1);
  g_auto (GStrv) arguments = NULL;

  assert_true (index + 1 < g_strv_length (commands));
  assert_true (g_shell_parse_argv (commands[index + 1], NULL, &arguments, NULL));
  return finish_cli (start_cli ((const char *const *) arguments), "");
}

static void
the_example_passes_a_good_unit_and_fails_an_uneven_one (void **state)
{
  g_auto (GStrv) page = read_page ();
  g_autofree char *path = scratch_file ("example-15.ini", page[EXAMPLE_FILE]);
  g_autofree char *folder = g_path_get_dirname (path);

  assert_int_equal (chdir (folder), 0);

  g_autoptr (Outcome) shown = run_line (page[FIRST_COMMANDS], 0);
  g_autoptr (Outcome) good = run_line (page[FIRST_COMMANDS], 1);
  g_autoptr (Outcome) uneven = run_line (page[FIRST_COMMANDS], 2);

  assert_int_equal (shown->status, 0);
  assert_contains (shown->out, "EXAMPLE-15");
  assert_int_equal (good->status, 0);
  assert_contains (good->out, "\nPASS (SIMULATED)");
  assert_contains (good->out, "Rise plus fall time");
  assert_int_equal (uneven->status, 1);
  assert_true (g_regex_match_simple ("White variation .*≥ 75 +FAIL", uneven->out, 0, 0));
}

static void
the_example_is_found_by_name_in_the_users_folder (void **state)
{
  g_auto (GStrv) page = read_page ();

  g_free (scratch_file ("config/panelproof/models/example-15.ini", page[EXAMPLE_FILE]));

  g_autoptr (Outcome) outcome = run_line (page[LAST_COMMANDS], 0);

  assert_int_equal (outcome->status, 0);
  assert_contains (outcome->out, "config/panelproof/models/example-15.ini");
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (the_example_passes_a_good_unit_and_fails_an_uneven_one),
    cmocka_unit_test (the_example_is_found_by_name_in_the_users_folder),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
