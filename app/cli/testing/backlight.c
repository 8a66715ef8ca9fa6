#include "app/cli/session.h"
#include "app/cli/terminal.h"
#include "app/cli/testing/testing.h"

#include <stdio.h>

static void
print_reference (const PpCli *cli, const PpBacklightReference *reference, gboolean simulated, GError **error)
{
  g_autoptr (JsonBuilder) builder = pp_cli_begin_json ();
  g_autoptr (GDateTime) local = g_date_time_to_local (reference->expires);
  g_autofree char *expires = g_date_time_format (local, "%Y-%m-%dT%H:%M:%S%:z");

  pp_json_add_boolean (builder, "simulated", simulated);
  pp_json_add_text (builder, "expires", expires);
  pp_json_begin_list (builder, "readings");
  for (guint i = 0; i < reference->measurements->readings->len; i++)
    {
      const PpReading *reading = reference->measurements->readings->pdata[i];

      pp_json_add_text (json_builder_begin_object (builder), "meter", reading->meter);
      pp_json_add_number (builder, "luminance", reading->xyz.Y);
      json_builder_end_object (builder);
      if (!cli->json)
        printf ("%s: %s cd/m²\n", reading->meter, pp_number_fixed (reading->xyz.Y, 1).text);
    }
  json_builder_end_array (builder);
  if (cli->json)
    pp_cli_print_json (builder, error);
  else
    printf ("The %sbacklight reference holds until %s. Put a cell back on.\n", simulated ? "SIMULATED " : "",
            expires);
}

PpExit
pp_command_backlight (PpCli *cli, GError **error)
{
  g_auto (PpSession) session = { 0 };
  g_autofree char *hours_text = NULL;
  const GOptionEntry options[] = {
    PP_TEXT_OPTION ("hours", &hours_text,
                    "How long the reference holds (default: " G_STRINGIFY (PP_BACKLIGHT_DEFAULT_HOURS) ")",
                    "N"),
    G_OPTION_ENTRY_NULL,
  };
  double hours = PP_BACKLIGHT_DEFAULT_HOURS;

  if (!pp_cli_parse (cli, options, pp_session_options (&session), 0, 0, error)
      || !pp_cli_parse_number (hours_text, "hours", 0, 8760, &hours, error)
      || !pp_session_load (&session, error))
    return PP_EXIT_USAGE;
  if (!pp_session_open_store (&session, error))
    return PP_EXIT_ERROR;

  PpTerminal terminal;
  PpObserver observer = pp_terminal_observer (&terminal);
  g_autoptr (PpBacklightReference) reference = pp_station_measure_backlight (
    session.station, session.store, session.model, hours, &observer, cli->cancellable, error);

  pp_terminal_finish (&terminal);
  if (reference != NULL)
    print_reference (cli, reference, pp_station_is_simulated (session.station), error);
  return PP_EXIT_DONE;
}
