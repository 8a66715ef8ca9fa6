#include "app/cli/bring-up/bring-up.h"
#include "app/cli/session.h"
#include "instruments/diagnosis/diagnosis.h"
#include "instruments/diagnosis/ports.h"

#include <stdio.h>

static const char *const state_names[] = {
  [PP_FINDING_WORKS] = "OK", [PP_FINDING_FAULTY] = "FAULT", [PP_FINDING_NOT_CHECKED] = "NOT_CHECKED"
};

static void
print_finding (const PpFinding *finding)
{
  printf ("%-6s%s%s, %s on %s\n", state_names[finding->state],
          finding->state == PP_FINDING_NOT_CHECKED ? " " : "", finding->title, finding->driver,
          finding->address);
  printf ("      %s\n", finding->problem != NULL ? finding->problem : finding->identity);
  if (finding->advice != NULL)
    printf ("      %s\n", finding->advice);
  fflush (stdout);
}

static void
print_ports (const GPtrArray *ports)
{
  puts (ports->len > 0 ? "Candidate ports, from their USB descriptors:"
                       : "No USB serial port or USBTMC device is plugged in.");
  for (guint i = 0; i < ports->len; i++)
    {
      const PpPort *port = ports->pdata[i];

      printf ("  %s\n      %s %s", port->link, port->usb_id, port->description);
      if (port->node != NULL)
        printf ("; now %s", port->node);
      if (port->drivers != NULL)
        printf ("; try driver %s", port->drivers);
      putchar ('\n');
    }
}

static void
add_findings (JsonBuilder *builder, const GPtrArray *findings)
{
  pp_json_begin_list (builder, "instruments");
  for (guint i = 0; i < findings->len; i++)
    {
      const PpFinding *finding = findings->pdata[i];

      json_builder_begin_object (builder);
      pp_json_add_text (builder, "title", finding->title);
      pp_json_add_text (builder, "driver", finding->driver);
      pp_json_add_text (builder, "link", finding->address);
      pp_json_add_text (builder, "state", state_names[finding->state]);
      pp_json_add_text (builder, "identity", finding->identity);
      pp_json_add_text (builder, "reason", finding->problem);
      pp_json_add_text (builder, "advice", finding->advice);
      json_builder_end_object (builder);
    }
  json_builder_end_array (builder);
}

static void
add_ports (JsonBuilder *builder, const GPtrArray *ports)
{
  pp_json_begin_list (builder, "ports");
  for (guint i = 0; i < ports->len; i++)
    {
      const PpPort *port = ports->pdata[i];

      json_builder_begin_object (builder);
      pp_json_add_text (builder, "link", port->link);
      pp_json_add_text (builder, "node", port->node);
      pp_json_add_text (builder, "usb_id", port->usb_id);
      pp_json_add_text (builder, "description", port->description);
      pp_json_add_text (builder, "drivers", port->drivers);
      json_builder_end_object (builder);
    }
  json_builder_end_array (builder);
}

/* Returns how many are faulty. */
static guint
check_bench (const PpCli *cli, const PpBench *bench, GPtrArray *findings)
{
  guint n_faulty = 0;

  if (!cli->json)
    printf ("%s%s\n", bench->name, bench->simulated ? " (SIMULATED)" : "");
  for (guint i = 0; i < bench->instruments->len && !g_cancellable_is_cancelled (cli->cancellable); i++)
    {
      PpFinding *finding = pp_diagnose (bench->instruments->pdata[i], cli->cancellable);

      g_ptr_array_add (findings, finding);
      n_faulty += finding->state == PP_FINDING_FAULTY ? 1 : 0;
      if (!cli->json)
        print_finding (finding);
    }
  if (!cli->json)
    putchar ('\n');
  return n_faulty;
}

PpExit
pp_command_check (PpCli *cli, GError **error)
{
  g_auto (PpSession) session = { 0 };
  g_autoptr (GPtrArray) findings = g_ptr_array_new_with_free_func ((GDestroyNotify) pp_finding_free);

  if (!pp_cli_parse (cli, &(GOptionEntry) G_OPTION_ENTRY_NULL, pp_session_station_options (&session), 0, 0,
                     error))
    return PP_EXIT_USAGE;

  gboolean has_station =
    session.station_path != NULL || session.replay_path != NULL || session.trace_path != NULL;

  if (has_station && !pp_session_load_station (&session, error))
    return PP_EXIT_USAGE;

  const PpBench *bench = has_station ? pp_station_get_bench (session.station, NULL) : NULL;
  guint n_faulty = bench != NULL ? check_bench (cli, bench, findings) : 0;
  g_autoptr (GPtrArray) ports = pp_ports_list ("/");
  g_autoptr (JsonBuilder) builder = pp_cli_begin_json ();

  if (g_cancellable_set_error_if_cancelled (cli->cancellable, error))
    return PP_EXIT_ABORTED;
  pp_json_add_boolean (builder, "simulated", bench != NULL && bench->simulated);
  add_findings (builder, findings);
  add_ports (builder, ports);
  if (!cli->json)
    print_ports (ports);
  else if (!pp_cli_print_json (builder, error))
    return PP_EXIT_ERROR;
  if (n_faulty > 0)
    fprintf (stderr, "panelproof-cli: %u of %u instruments cannot be used.\n", n_faulty, findings->len);
  return n_faulty > 0 ? PP_EXIT_ERROR : PP_EXIT_DONE;
}
