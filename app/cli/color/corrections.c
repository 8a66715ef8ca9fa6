#include "app/cli/color/corrections.h"

#include "core/sequencer/scope.h"

#include <stdio.h>

PpScope
pp_corrections_scope (const PpSession *session)
{
  return pp_scope_of (pp_station_get_bench (session->station, session->model), session->model);
}

gboolean
pp_corrections_open_for_probe (PpSession *session, const char *probe, GError **error)
{
  return pp_cli_require (probe, "probe", error) && pp_session_load (session, error)
         && pp_bench_probe_named (pp_station_get_bench (session->station, session->model), probe, error)
              != NULL
         && pp_session_open_store (session, error);
}

void
pp_corrections_store (const PpCli *cli, const PpSession *session, PpProbeCorrection *correction,
                      GError **error)
{
  g_autoptr (GPtrArray) changes = g_ptr_array_new_with_free_func ((GDestroyNotify) pp_probe_correction_free);
  PpScope scope = pp_corrections_scope (session);

  g_ptr_array_add (changes, correction);
  if (pp_matching_store (session->store, &scope, changes, error))
    pp_corrections_print (cli, session, changes, error);
}

static char *
format_time (const PpProbeCorrection *correction)
{
  g_autoptr (GDateTime) utc = g_date_time_to_utc (correction->made);

  return g_date_time_format (utc, "%Y-%m-%dT%H:%M:%SZ");
}

static void
add_json (JsonBuilder *builder, const PpProbeCorrection *correction)
{
  g_autofree char *made = format_time (correction);

  pp_json_add_text (json_builder_begin_object (builder), "probe", correction->probe);
  pp_json_add_text (builder, "identity", correction->identity);
  pp_json_add_text (builder, "made", made);
  pp_json_add_text (builder, "source", correction->source);
  pp_json_add_boolean (builder, "removed", correction->removed);
  pp_json_begin_list (builder, "matrix");
  for (int row = 0; row < 3; row++)
    {
      json_builder_begin_array (builder);
      for (int column = 0; column < 3; column++)
        json_builder_add_double_value (builder, correction->matrix.m[row][column]);
      json_builder_end_array (builder);
    }
  json_builder_end_object (json_builder_end_array (builder));
}

static void
print_text (const PpProbeCorrection *correction)
{
  g_autofree char *made = format_time (correction);

  if (correction->removed)
    {
      printf ("%s: correction removed\n", correction->probe);
      return;
    }
  printf ("%s%s%s, %s\n", correction->probe, correction->probe[0] != '\0' ? ": " : "", correction->source,
          made);
  for (int i = 0; i < 9; i++)
    printf ("%11s%s", pp_number_fixed (correction->matrix.m[i / 3][i % 3], 6).text, i % 3 == 2 ? "\n" : "");
}

void
pp_corrections_print (const PpCli *cli, const PpSession *session, const GPtrArray *corrections,
                      GError **error)
{
  g_autoptr (JsonBuilder) builder = pp_cli_begin_json ();

  if (session != NULL)
    {
      PpScope scope = pp_corrections_scope (session);

      pp_json_add_text (builder, "station", scope.station);
      pp_json_add_text (builder, "model", scope.model);
      pp_json_add_boolean (builder, "simulated", scope.simulated);
      if (!cli->json)
        printf ("%s on %s%s%s\n", scope.model, scope.station, scope.simulated ? " (SIMULATED)" : "",
                corrections->len == 0 ? ": no probe is corrected" : "");
    }
  pp_json_begin_list (builder, "corrections");
  for (guint i = 0; i < corrections->len; i++)
    if (cli->json)
      add_json (builder, corrections->pdata[i]);
    else
      print_text (corrections->pdata[i]);
  json_builder_end_array (builder);
  if (cli->json)
    pp_cli_print_json (builder, error);
}
