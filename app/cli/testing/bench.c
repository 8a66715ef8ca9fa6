#include "app/cli/session.h"
#include "app/cli/testing/testing.h"
#include "instruments/virtual/virtual-bench.h"
#include "reports/output.h"

#include <stdio.h>
#include <string.h>

static gboolean
announce (const PpCli *cli, const PpModel *model, const char *station_path, GError **error)
{
  g_autoptr (JsonBuilder) builder = pp_cli_begin_json ();

  fprintf (stderr, "Serving a simulated %s on 127.0.0.1. Test it with --station %s; stop with Ctrl+C.\n",
           model->name, station_path);
  pp_json_add_text (builder, "model", model->name);
  pp_json_add_text (builder, "station", station_path);
  pp_json_add_boolean (builder, "simulated", TRUE);
  return !cli->json || pp_cli_print_json (builder, error);
}

static gboolean
serve (const PpCli *cli, const PpModel *model, const PpUnit *unit, PpProbeLayout layout,
       const char *station_path, GError **error)
{
  g_autoptr (PpClock) clock = pp_clock_new_real ();
  g_autoptr (PpVirtualBench) bench = pp_virtual_bench_new (model, unit, layout, clock);
  g_autoptr (PpEmulatorServer) server = pp_emulator_server_new (clock);
  g_autofree char *text = pp_virtual_bench_serve (bench, server, error);

  if (text == NULL || !pp_output_save (station_path, text, strlen (text), error)
      || !announce (cli, model, station_path, error))
    return FALSE;
  pp_emulator_server_run (server, cli->cancellable);
  return TRUE;
}

PpExit
pp_command_bench (PpCli *cli, GError **error)
{
  g_auto (PpSession) session = { 0 };
  g_autofree char *station_path = NULL;
  g_autofree char *probes = NULL;
  const GOptionEntry options[] = {
    PP_TEXT_OPTION ("station-out", &station_path, "Write the station file that reaches the bench here",
                    "FILE"),
    PP_TEXT_OPTION ("probes", &probes, "A probe fixed at each point (the default), or one that is moved",
                    "fixed|hand"),
    G_OPTION_ENTRY_NULL,
  };
  PpUnit unit;

  if (!pp_cli_parse (cli, options, pp_session_unit_options (&session), 0, 0, error)
      || !pp_cli_require (station_path, "station-out", error) || !pp_session_load_model (&session, error)
      || !pp_unit_init (&unit, session.model, session.virtual_unit != NULL ? session.virtual_unit : "good",
                        error))
    return PP_EXIT_USAGE;

  gboolean hand = g_strcmp0 (probes, "hand") == 0;

  if (probes != NULL && !hand && !g_str_equal (probes, "fixed"))
    pp_fail (error, PP_ERROR_INPUT, "--probes is 'fixed' or 'hand', not '%s'.", probes);
  else
    serve (cli, session.model, &unit, hand ? PP_PROBES_HAND : PP_PROBES_FIXED, station_path, error);
  return PP_EXIT_DONE;
}
