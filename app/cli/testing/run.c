#include "app/cli/records/records.h"
#include "app/cli/session.h"
#include "app/cli/terminal.h"
#include "app/cli/testing/testing.h"
#include "app/cli/verdicts.h"
#include "core/factory/factory.h"
#include "panels/catalog.h"
#include "panels/serial.h"
#include "reports/documents/unit-report.h"
#include "reports/files/output.h"
#include "reports/json/hooks.h"

#include <stdio.h>

/* The unit is judged and stored by now, so trouble with its output is told but hides no FAIL. */
static PpExit
present (const PpCli *cli, const PpRecord *record, const PpSettings *settings, const char *pdf_path)
{
  g_autoptr (GError) error = NULL;
  PpExit status = pp_cli_present_record (cli, record, &error);
  g_autoptr (PpStationery) stationery =
    error == NULL && pdf_path != NULL ? pp_stationery_new (settings, &error) : NULL;

  if (stationery != NULL)
    pp_unit_report_save_on (record, stationery, PP_UNIT_REPORT, pdf_path, &error);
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

typedef struct
{
  char *scanned, *plan_name, *lot, *operator_name, *pdf_path, *settings_path;
  gboolean stop_at_first_failure;

  PpSession session;
  PpSettings *settings;
  PpFactory *factory;
  PpPlan *plan;
  char *serial;
} Run;

static void
run_clear (Run *self)
{
  char *texts[] = { self->scanned,  self->plan_name,     self->lot,   self->operator_name,
                    self->pdf_path, self->settings_path, self->serial };

  g_clear_pointer (&self->factory, pp_factory_free);
  g_clear_pointer (&self->settings, pp_settings_free);
  g_clear_pointer (&self->plan, pp_plan_free);
  pp_session_clear (&self->session);
  for (gsize i = 0; i < G_N_ELEMENTS (texts); i++)
    g_free (texts[i]);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Run, run_clear)

/* All that can be checked before the model is known, so that the factory is not asked about a typing error.
 */
static gboolean
read_options (Run *self, PpCli *cli, GError **error)
{
  const GOptionEntry options[] = {
    PP_TEXT_OPTION ("serial", &self->scanned, "The unit's serial", "TEXT"),
    PP_TEXT_OPTION ("plan", &self->plan_name, "A plan's name or file (default: " PP_DEFAULT_PLAN ")", "NAME"),
    PP_TEXT_OPTION ("lot", &self->lot, "The lot that the unit belongs to", "TEXT"),
    PP_TEXT_OPTION ("operator", &self->operator_name, "Who is testing", "TEXT"),
    PP_TEXT_OPTION ("pdf", &self->pdf_path, "Write the report here", "FILE"),
    PP_FLAG_OPTION ("stop-at-first-failure", &self->stop_at_first_failure,
                    "Measure no more once an item fails"),
    PP_SETTINGS_OPTION (&self->settings_path),
    G_OPTION_ENTRY_NULL,
  };

  if (!pp_cli_parse (cli, options, pp_session_options (&self->session), 0, 0, error)
      || !pp_cli_require (self->scanned, "serial", error) || !pp_session_check_bench (&self->session, error))
    return FALSE;
  if (self->session.store_path == NULL)
    self->session.store_path = pp_store_default_path ();
  self->serial = pp_serial_accept (self->scanned, &(const PpModel){ 0 }, error);
  if (self->serial != NULL)
    self->plan = pp_catalog_load_plan (self->plan_name != NULL ? self->plan_name : PP_DEFAULT_PLAN, error);
  if (self->plan != NULL && check_writable (self->pdf_path, error))
    self->settings = pp_records_load_settings (self->settings_path, error);
  return self->settings != NULL;
}

static PpCandidate
describe_unit (const Run *self, const char *model, const PpStation *station)
{
  return (PpCandidate){ self->serial,
                        model,
                        self->plan->name,
                        self->lot,
                        self->operator_name,
                        pp_station_get_name (station),
                        pp_station_is_simulated (station) };
}

/* The session's own station is made later, for the model that the answer may name. */
static gboolean
ask_factory (Run *self, const PpCli *cli, GError **error)
{
  PpSession *session = &self->session;
  g_autofree char *named = NULL;

  if (self->settings->before_command == NULL)
    return TRUE;

  g_autoptr (PpStation) station = session->station_path != NULL
                                    ? pp_station_new_from_file (session->station_path, error)
                                    : pp_station_new_virtual ("good", TRUE, error);

  if (station == NULL)
    return FALSE;

  PpCandidate unit = describe_unit (self, session->model_name, station);

  if (!pp_factory_ask (self->factory, &unit, &named, cli->cancellable, error))
    return FALSE;
  if (named == NULL)
    return TRUE;
  if (session->model_name == NULL || g_ascii_strcasecmp (named, session->model_name) != 0)
    fprintf (stderr, "The factory's system names model %s for this unit.\n", named);
  g_free (session->model_name);
  session->model_name = g_steal_pointer (&named);
  return TRUE;
}

static gboolean
load_model (Run *self, GError **error)
{
  g_autofree char *accepted = pp_session_load (&self->session, error)
                                ? pp_serial_accept (self->serial, self->session.model, error)
                                : NULL;

  return accepted != NULL && pp_plan_check (self->plan, self->session.model, error);
}

static PpRecord *
test_unit (Run *self, const PpCli *cli, GError **error)
{
  const PpSession *session = &self->session;
  PpCandidate unit = describe_unit (self, session->model->name, session->station);

  if (!pp_factory_admit (self->factory, session->store, &unit, error))
    return NULL;

  PpTerminal terminal;
  PpObserver observer = pp_terminal_observer (&terminal);
  PpOrder order = {
    .model = session->model,
    .plan = self->plan,
    .serial = self->serial,
    .lot = self->lot,
    .operator_name = self->operator_name,
    .stop_at_first_failure = self->stop_at_first_failure || self->settings->stop_at_first_failure,
  };
  PpRecord *record =
    pp_station_test_unit (session->station, session->store, &order, &observer, cli->cancellable, error);

  pp_terminal_finish (&terminal);
  return record;
}

static void
tell_backlog (const PpChannelStatus *channel, const char *destination, const char *command)
{
  if (channel->problem != NULL)
    fprintf (stderr, "panelproof-cli: %s\n", channel->problem);
  if (channel->configured && channel->waiting != 0)
    fprintf (stderr, "Results are stored and wait for the %s. The next test sends them, and so does '%s'.\n",
             destination, command);
}

static void
hand_over (PpFactory *factory, const PpCli *cli)
{
  pp_factory_settle (factory, cli->cancellable);

  g_auto (PpFactoryStatus) status = pp_factory_get_status (factory);

  tell_backlog (&status.delivery, "after-command", "deliver");
  tell_backlog (&status.forwarding, "central database", "sync");
}

PpExit
pp_command_run (PpCli *cli, GError **error)
{
  g_auto (Run) self = { 0 };

  if (!read_options (&self, cli, error))
    return PP_EXIT_USAGE;
  self.factory = pp_factory_new (self.settings, self.session.store_path, &pp_json_hook_codec);
  if (!ask_factory (&self, cli, error))
    return PP_EXIT_DONE;
  if (!load_model (&self, error))
    return PP_EXIT_USAGE;
  if (!pp_session_open_store (&self.session, error))
    return PP_EXIT_DONE;
  if (!pp_cli_check_not_store (self.pdf_path, self.session.store_path, error))
    return PP_EXIT_USAGE;

  g_autoptr (PpRecord) record = test_unit (&self, cli, error);

  if (record == NULL)
    return PP_EXIT_DONE;
  pp_factory_announce (self.factory);

  PpExit status = present (cli, record, self.settings, self.pdf_path);

  hand_over (self.factory, cli);
  return status;
}
