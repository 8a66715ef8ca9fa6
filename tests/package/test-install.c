/* The installed programs, away from the checkout and with no environment of ours. */
#include "tests/support/check.h"

static char *
shell (const char *script)
{
  g_autofree char *prefix = scratch_path ("a prefix");
  g_autofree char *home = scratch_path ("home");
  g_autofree char *home_variable = g_strconcat ("HOME=", home, NULL);
  g_autofree char *prefix_variable = g_strconcat ("PREFIX=", prefix, NULL);
  const char *environment[] = { "PATH=/usr/bin:/bin", ("BUILD=" PP_BUILD_DIR), "ASAN_OPTIONS=detect_leaks=0",
                                home_variable,        prefix_variable,         NULL };
  const char *arguments[] = { "/bin/bash", "-euc", script, NULL };
  g_autofree char *errors = NULL;
  char *output = NULL;
  int status = 0;

  assert_true (g_spawn_sync ("/", (char **) arguments, (char **) environment, G_SPAWN_DEFAULT, NULL, NULL,
                             &output, &errors, &status, NULL));
  if (status != 0)
    fail_msg ("%s\nfailed: %s%s", script, output, errors);
  return output;
}

/* Moving the tree after it is installed shows that no path is built in. A real installation's log is kept,
 * since it may be root's, and uninstalling needs it. */
static int
install (void **state)
{
  g_free (shell (
    "log=$BUILD/meson-logs/install-log.txt\n"
    "if [ -e \"$log\" ]; then mv \"$log\" \"$log.kept\"; trap 'mv -f \"$log.kept\" \"$log\"' EXIT; fi\n"
    "meson install -C \"$BUILD\" --no-rebuild --quiet --destdir \"$HOME/stage\"\n"
    "mv \"$HOME/stage" PP_PREFIX "\" \"$PREFIX\""));
  return 0;
}

static void
nothing_is_installed_outside_the_prefix (void **state)
{
  g_autofree char *left = shell ("find \"$HOME/stage\" ! -type d");

  assert_string_equal (left, "");
}

static void
the_installed_program_tests_a_unit_and_writes_its_report (void **state)
{
  g_autofree char *output = shell ("\"$PREFIX/bin/panelproof-cli\" run --virtual --fast --plan quick --model "
                                   "S850DJ1-D02 --serial A1 --pdf \"$HOME/a.pdf\"\n"
                                   "pdftotext \"$HOME/a.pdf\" -; ls \"$HOME/.local/share/panelproof\"");

  assert_contains (output, "PASS (partial) (SIMULATED)");
  assert_contains (output, "results.db");
}

static void
the_command_line_program_does_not_link_gtk (void **state)
{
  g_autofree char *libraries = shell ("ldd \"$PREFIX/bin/panelproof-cli\"");

  assert_contains (libraries, "libsqlite3");
  assert_null (strstr (libraries, "libgtk"));
}

static void
the_manual_pages_hold_every_command (void **state)
{
  g_autofree char *pages =
    shell ("cd \"$PREFIX/share/man/man1\"; LC_ALL=C.UTF-8 MANWIDTH=200 man --warnings -l *.1 2>&1");

  assert_contains (pages, "stats capability");
  assert_contains (pages, "--station-out=FILE");
  assert_contains (pages, "--fullscreen");
  assert_null (strstr (pages, "troff:"));
}

static void
the_shell_completes_commands_options_and_models (void **state)
{
  g_autofree char *words =
    shell ("PATH=$PREFIX/bin:$PATH; . \"$PREFIX/share/bash-completion/completions/panelproof\"\n"
           "try() { COMP_WORDS=(\"$@\"); COMP_CWORD=$(($# - 1)); _panelproof; echo \"${COMPREPLY[*]}\"; }\n"
           "try panelproof-cli ana; try panelproof-cli analyze r; try panelproof-cli analyze response --lo\n"
           "try panelproof-cli run --ser; try panelproof --model S4");

  assert_string_equal (words, "analyze\nresponse\n--low\n--serial\nS430AJ1-A01 S485AJ1-A01\n");
}

static void
the_desktop_file_is_valid (void **state)
{
  g_autofree char *complaints = shell ("desktop-file-validate \"$PREFIX\"/share/applications/*.desktop");

  assert_string_equal (complaints, "");
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (nothing_is_installed_outside_the_prefix),
    cmocka_unit_test (the_installed_program_tests_a_unit_and_writes_its_report),
    cmocka_unit_test (the_command_line_program_does_not_link_gtk),
    cmocka_unit_test (the_manual_pages_hold_every_command),
    cmocka_unit_test (the_shell_completes_commands_options_and_models),
    cmocka_unit_test (the_desktop_file_is_valid),
  };

  return cmocka_run_group_tests (tests, install, NULL);
}
