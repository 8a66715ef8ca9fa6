/* panelproof-cli: finds the command, runs it, and turns its error into a message and an exit status. */
#include "app/cli/commands.h"
#include "app/cli/signals.h"
#include "core/base/exit.h"
#include "core/base/installation.h"

#include <stdio.h>
#include <string.h>

static const PpCommand *const groups[] = {
  pp_testing_commands, pp_analysis_commands, pp_color_commands,   pp_results_commands,
  pp_records_commands, pp_bring_up_commands, pp_fixture_commands,
};

static void
print_usage (FILE *stream)
{
  fputs ("Usage: panelproof-cli COMMAND [OPTION...]\n\n", stream);
  for (gsize i = 0; i < G_N_ELEMENTS (groups); i++)
    for (const PpCommand *command = groups[i]; command->name != NULL; command++)
      fprintf (stream, "  %-19s %s\n", command->name, command->summary);
  fputs ("\nEach command takes --help and --json.\n"
         "Exit status: 0 PASS or done, 1 FAIL, 2 bad usage or input, 3 ERROR, 4 ABORTED.\n",
         stream);
}

static const PpCommand *
find_command (int argc, char **argv, int *words)
{
  g_autofree char *two_words = argc > 2 ? g_strjoin (" ", argv[1], argv[2], NULL) : NULL;

  for (gsize i = 0; i < G_N_ELEMENTS (groups) && argc > 1; i++)
    for (const PpCommand *command = groups[i]; command->name != NULL; command++)
      {
        *words = strchr (command->name, ' ') != NULL ? 2 : 1;
        if (g_strcmp0 (command->name, *words == 2 ? two_words : argv[1]) == 0)
          return command;
      }
  return NULL;
}

static PpExit
exit_for_error (const GError *error)
{
  if (pp_error_is_cancelled (error))
    return PP_EXIT_ABORTED;
  return g_error_matches (error, PP_ERROR, PP_ERROR_INPUT) ? PP_EXIT_USAGE : PP_EXIT_ERROR;
}

static void
print_error (const GError *error, gboolean json)
{
  g_autofree char *message = g_utf8_make_valid (error->message, -1);

  fprintf (stderr, "panelproof-cli: %s\n", message);
  if (!json)
    return;

  g_autoptr (JsonBuilder) builder = pp_cli_begin_json ();

  pp_json_add_text (builder, "error", message);
  pp_cli_print_json (builder, NULL);
}

static PpExit
run_command (const PpCommand *command, int argc, char **argv, gboolean json, GError **error)
{
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  g_autoptr (PpSignals) signals = pp_signals_watch (cancellable);
  PpCli cli = { argc, argv, command->name, command->operands, command->summary, json, cancellable };
  PpExit status = command->run (&cli, error);

  if (*error == NULL && (fflush (stdout) != 0 || ferror (stdout)) && status == PP_EXIT_DONE)
    pp_fail (error, PP_ERROR_OUTPUT, "Standard output could not be written. Check the disk or the pipe.");
  return status;
}

static gboolean
has_argument (char **argv, const char *wanted)
{
  return g_strv_contains ((const char *const *) argv, wanted);
}

static int
run_program (int argc, char **argv)
{
  g_autoptr (GError) error = NULL;
  gboolean json = has_argument (argv, "--json");
  int skipped = argc > 1 && g_str_equal (argv[1], "--json") ? 1 : 0;
  int words = 0;
  const PpCommand *command = find_command (argc - skipped, argv + skipped, &words);
  PpExit status = PP_EXIT_DONE;

  pp_installation_set_up_language ();
  if (command != NULL)
    status = run_command (command, argc - skipped - words, argv + skipped + words, json, &error);
  else if (has_argument (argv, "--version"))
    puts ("panelproof-cli " PP_VERSION);
  else if (has_argument (argv, "--help") || has_argument (argv, "-h") || has_argument (argv, "help"))
    print_usage (stdout);
  else
    {
      print_usage (stderr);
      if (argc > 1 + skipped)
        pp_fail (&error, PP_ERROR_INPUT, "'%s' is no command, or needs a second word.", argv[1 + skipped]);
      else
        pp_fail (&error, PP_ERROR_INPUT, "Give a command.");
    }
  if (error == NULL)
    return (int) status;
  print_error (error, json);
  return (int) (status != PP_EXIT_DONE ? status : exit_for_error (error));
}

int
main (int argc, char **argv)
{
  pp_exit (run_program (argc, argv));
}
