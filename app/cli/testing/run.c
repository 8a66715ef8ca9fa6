#include "app/cli/session.h"
#include "app/cli/terminal.h"
#include "app/cli/testing/testing.h"
#include "panels/catalog.h"
#include "panels/serial.h"
#include "reports/output.h"
#include "reports/unit-report.h"

#include <stdio.h>

static void
print_reasons (const PpRecord *record, FILE *stream)
{
  g_autoptr (GHashTable) printed = g_hash_table_new (g_str_hash, g_str_equal);

  if (record->reason != NULL && g_hash_table_add (printed, record->reason))
    fprintf (stream, "%s\n", record->reason);
  for (guint i = 0; i < record->items->len; i++)
    {
      const PpItem *item = record->items->pdata[i];

      if (item->reason != NULL && g_hash_table_add (printed, item->reason))
        fprintf (stream, "%s: %s\n", item->label, item->reason);
    }
}

static void
print_record (const PpRecord *record)
{
  printf ("%s  %s  plan %s", record->model, record->serial, record->plan);
  if (record->attempt > 1)
    printf ("  attempt %d", record->attempt);
  printf ("\n\n");
  pp_cli_print_items (record->items);
  printf ("\n");
  for (guint i = 0; i < record->notes->len; i++)
    {
      const PpNote *note = record->notes->pdata[i];

      if (note->kind == PP_NOTE_NOT_TESTED || note->kind == PP_NOTE_WARNING)
        printf ("%s: %s\n", note->kind == PP_NOTE_WARNING ? "Warning" : "Not tested", note->text);
    }
  printf ("%s%s%s in %s s\n", pp_verdict_name (record->verdict),
          record->partial && record->verdict == PP_VERDICT_PASS ? " (partial)" : "",
          record->simulated ? " (SIMULATED)" : "", pp_number_fixed (record->seconds, 1).text);
}

/* The unit is judged and stored by now, so trouble with its output is told but hides no FAIL. */
static PpExit
present (const PpCli *cli, const PpRecord *record, const char *pdf_path)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (JsonNode) json = cli->json ? pp_json_from_record (record) : NULL;
  PpExit status = pp_cli_exit_for_verdict (record->verdict);

  if (cli->json)
    pp_json_print (json, &error);
  else
    print_record (record);
  fflush (stdout);
  print_reasons (record, stderr);
  if (error == NULL && pdf_path != NULL)
    pp_unit_report_save (record, pdf_path, &error);
  if (error == NULL)
    return status;
  fprintf (stderr, "panelproof-cli: %s The result is stored.\n", error->message);
  return status == PP_EXIT_DONE ? PP_EXIT_ERROR : status;
}

/* So that a mistyped folder is found before the test, not after it. */
static gboolean
check_writable (const char *path, GError **error)
{
  g_autoptr (GError) cause = NULL;

  if (path == NULL || (g_file_test (path, G_FILE_TEST_EXISTS) && !g_file_test (path, G_FILE_TEST_IS_DIR)))
    return TRUE;

  g_autoptr (PpOutput) trial = pp_output_open (path, &cause);

  return trial != NULL || pp_fail (error, PP_ERROR_INPUT, "%s", cause->message);
}

PpExit
pp_command_run (PpCli *cli, GError **error)
{
  g_auto (PpSession) session = { 0 };
  g_autofree char *scanned = NULL;
  g_autofree char *plan_name = NULL;
  g_autofree char *lot = NULL;
  g_autofree char *operator_name = NULL;
  g_autofree char *pdf_path = NULL;
  const GOptionEntry options[] = {
    PP_TEXT_OPTION ("serial", &scanned, "The unit's serial", "TEXT"),
    PP_TEXT_OPTION ("plan", &plan_name, "A plan's name or file (default: " PP_DEFAULT_PLAN ")", "NAME"),
    PP_TEXT_OPTION ("lot", &lot, "The lot that the unit belongs to", "TEXT"),
    PP_TEXT_OPTION ("operator", &operator_name, "Who is testing", "TEXT"),
    PP_TEXT_OPTION ("pdf", &pdf_path, "Write the report here", "FILE"),
    G_OPTION_ENTRY_NULL,
  };

  if (!pp_cli_parse (cli, options, pp_session_options (&session), 0, 0, error)
      || !pp_cli_require (scanned, "serial", error) || !pp_session_load (&session, error))
    return PP_EXIT_USAGE;

  g_autofree char *serial = pp_serial_accept (scanned, session.model, error);
  g_autoptr (PpPlan) plan =
    serial != NULL ? pp_catalog_load_plan (plan_name != NULL ? plan_name : PP_DEFAULT_PLAN, error) : NULL;

  if (plan == NULL || !pp_plan_check (plan, session.model, error) || !check_writable (pdf_path, error))
    return PP_EXIT_USAGE;
  if (!pp_session_open_store (&session, error))
    return PP_EXIT_ERROR;
  if (!pp_cli_check_not_store (pdf_path, session.store_path, error))
    return PP_EXIT_USAGE;

  PpTerminal terminal;
  PpObserver observer = pp_terminal_observer (&terminal);
  PpOrder order = {
    .model = session.model, .plan = plan, .serial = serial, .lot = lot, .operator_name = operator_name
  };
  g_autoptr (PpRecord) record =
    pp_station_test_unit (session.station, session.store, &order, &observer, cli->cancellable, error);

  pp_terminal_finish (&terminal);
  return record != NULL ? present (cli, record, pdf_path) : PP_EXIT_ERROR;
}
