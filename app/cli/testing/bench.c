#include "app/cli/session.h"
#include "app/cli/testing/testing.h"
#include "instruments/virtual/virtual-bench.h"
#include "reports/files/output.h"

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

static PpExit
serve (const PpCli *cli, const PpModel *model, const PpUnit *unit, const PpVirtualOptions *options,
       const char *station_path, GError **error)
{
  g_autoptr (PpClock) clock = pp_clock_new_real ();
  g_autoptr (PpVirtualBench) bench = pp_virtual_bench_new_with (model, unit, options, clock);
  g_autoptr (PpEmulatorServer) server = pp_emulator_server_new (clock);
  g_autofree char *text = pp_virtual_bench_serve (bench, server, error);

  if (text == NULL || !pp_output_save (station_path, text, strlen (text), error)
      || !announce (cli, model, station_path, error))
    return PP_EXIT_DONE;
  pp_emulator_server_run (server, cli->cancellable);

  g_autofree char *harm = pp_virtual_power_take_harm (pp_virtual_panel_get_power (bench->panel));

  if (harm != NULL)
    fprintf (stderr, "The virtual unit was harmed: %s\n", harm);
  return harm != NULL ? PP_EXIT_FAIL : PP_EXIT_DONE;
}

static gboolean
parse_layout (const char *word, PpProbeLayout *layout, GError **error)
{
  static const char *const words[] = {
    [PP_PROBES_FIXED] = "fixed", [PP_PROBES_HAND] = "hand", [PP_PROBES_STAGE] = "stage"
  };

  for (gsize i = 0; word != NULL && i < G_N_ELEMENTS (words); i++)
    if (g_str_equal (word, words[i]))
      {
        *layout = (PpProbeLayout) i;
        return TRUE;
      }
  return word == NULL
         || pp_fail (error, PP_ERROR_INPUT, "--probes is 'fixed', 'hand' or 'stage', not '%s'.", word);
}

PpExit
pp_command_bench (PpCli *cli, GError **error)
{
  g_auto (PpSession) session = { 0 };
  g_autofree char *station_path = NULL;
  g_autofree char *probes = NULL;
  g_autofree char *generator = NULL;
  g_autofree char *meter = NULL;
  g_autofree char *waveform = NULL;
  g_autofree char *amps = NULL;
  PpVirtualOptions bench = { 0 };
  const GOptionEntry options[] = {
    PP_TEXT_OPTION ("station-out", &station_path, "Write the station file that reaches the bench here",
                    "FILE"),
    PP_TEXT_OPTION ("probes", &probes, "A probe fixed at each point (the default), or one that is moved",
                    "fixed|hand|stage"),
    PP_TEXT_OPTION ("generator", &generator, "The generator's driver (default: astro-vg)", "DRIVER"),
    PP_TEXT_OPTION ("meter", &meter, "The probes' driver (default: ca-410)", "DRIVER"),
    PP_TEXT_OPTION ("waveform", &waveform, "The waveform meter's driver (default: admesy-asteria)",
                    "DRIVER|meter|none"),
    PP_FLAG_OPTION ("supply", &bench.supply, "Add a supply that powers the unit"),
    PP_TEXT_OPTION ("supply-amps", &amps, "The same with this rating (default: what the model needs)",
                    "AMPS"),
    PP_FLAG_OPTION ("relays", &bench.relays, "Add relays for the signal and the backlight"),
    PP_FLAG_OPTION ("climate", &bench.climate, "Add a climate sensor"),
    PP_FLAG_OPTION ("rotary", &bench.rotary, "Add a stage with a rotary axis, for viewing angle"),
    PP_FLAG_OPTION ("untaught", &bench.untaught, "Leave the stage's corners out of the station file"),
    G_OPTION_ENTRY_NULL,
  };
  PpUnit unit;

  if (!pp_cli_parse (cli, options, pp_session_unit_options (&session), 0, 0, error)
      || !pp_cli_require (station_path, "station-out", error) || !pp_session_load_model (&session, error)
      || !pp_unit_init (&unit, session.model, session.virtual_unit != NULL ? session.virtual_unit : "good",
                        error))
    return PP_EXIT_USAGE;
  bench.generator = generator;
  bench.meter = meter;
  bench.waveform = waveform;
  bench.supply = bench.supply || amps != NULL;
  if (!parse_layout (probes, &bench.layout, error)
      || !pp_cli_parse_number (amps, "supply-amps", 0.1, 100, &bench.supply_amps, error)
      || !pp_virtual_options_check (&bench, error))
    return PP_EXIT_USAGE;
  return serve (cli, session.model, &unit, &bench, station_path, error);
}
