#include "app/cli/results/results.h"
#include "core/store/query.h"

#include <stdio.h>

#define N_KINDS (PP_SPAN_ANALYSIS + 1)

static void
add_up (const PpRecord *record, double totals_s[N_KINDS])
{
  for (guint i = 0; i < record->timeline->len; i++)
    {
      const PpSpan *span = record->timeline->pdata[i];

      totals_s[span->kind] += span->duration_s;
    }
}

static int
compare_starts (gconstpointer a, gconstpointer b)
{
  double first_s = (*(const PpSpan *const *) a)->start_s;
  double second_s = (*(const PpSpan *const *) b)->start_s;

  return (first_s > second_s) - (first_s < second_s);
}

static void
print_text (const PpRecord *record, const GPtrArray *spans, const double totals_s[N_KINDS])
{
  printf ("%s  %s  attempt %d  %s%s\n\n Start s  Length ms\n", record->model, record->serial, record->attempt,
          pp_verdict_name (record->verdict), record->simulated ? " (SIMULATED)" : "");
  for (guint i = 0; i < spans->len; i++)
    {
      const PpSpan *span = spans->pdata[i];

      printf ("%8s %10s  %-8s  %s\n", pp_number_fixed (span->start_s, 3).text,
              pp_number_fixed (1000 * span->duration_s, 1).text, pp_span_kind_names[span->kind], span->text);
    }
  printf ("\nSeconds in all; patterns are also sent during captures:\n");
  for (int kind = 0; kind < N_KINDS; kind++)
    printf ("%8s  %s\n", pp_number_fixed (totals_s[kind], 3).text, pp_span_kind_names[kind]);
}

static gboolean
print_json (const PpRecord *record, const GPtrArray *spans, const double totals_s[N_KINDS], GError **error)
{
  g_autoptr (JsonBuilder) builder = pp_cli_begin_json ();

  pp_json_add_text (builder, "model", record->model);
  pp_json_add_text (builder, "serial", record->serial);
  pp_json_add_boolean (builder, "simulated", record->simulated);
  json_builder_begin_array (json_builder_set_member_name (builder, "spans"));
  for (guint i = 0; i < spans->len; i++)
    {
      const PpSpan *span = spans->pdata[i];

      json_builder_begin_object (builder);
      pp_json_add_text (builder, "kind", pp_span_kind_names[span->kind]);
      pp_json_add_number (builder, "start_s", span->start_s);
      pp_json_add_number (builder, "duration_s", span->duration_s);
      pp_json_add_text (builder, "text", span->text);
      json_builder_end_object (builder);
    }
  json_builder_end_array (builder);
  json_builder_begin_object (json_builder_set_member_name (builder, "totals_s"));
  for (int kind = 0; kind < N_KINDS; kind++)
    pp_json_add_number (builder, pp_span_kind_names[kind], totals_s[kind]);
  json_builder_end_object (builder);
  return pp_cli_print_json (builder, error);
}

static PpRecord *
find_latest (const char *store_path, const PpFilter *filter, GError **error)
{
  g_autofree char *default_path = pp_store_default_path ();
  g_autoptr (PpStore) store =
    pp_store_open (store_path != NULL ? store_path : default_path, PP_STORE_READ, error);
  g_autoptr (GPtrArray) found = store != NULL ? pp_store_list (store, filter, 0, 1, error) : NULL;

  if (found == NULL || (found->len == 0 && !pp_fail (error, PP_ERROR_INPUT, PP_NOTHING_MATCHES)))
    return NULL;
  return pp_store_get_record (store, ((const PpSummary *) found->pdata[0])->id, error);
}

PpExit
pp_command_timeline (PpCli *cli, GError **error)
{
  g_autofree char *store_path = NULL;
  g_autofree char *model = NULL;
  g_autofree char *serial = NULL;
  const GOptionEntry options[] = {
    PP_TEXT_OPTION ("db", &store_path, "The results database", "FILE|URI"),
    PP_TEXT_OPTION ("model", &model, "The latest run of this model", "NAME"),
    PP_TEXT_OPTION ("serial", &serial, "The latest run of this unit", "TEXT"),
    G_OPTION_ENTRY_NULL,
  };

  if (!pp_cli_parse (cli, options, NULL, 0, 0, error))
    return PP_EXIT_USAGE;

  g_autoptr (PpRecord) record =
    find_latest (store_path, &(PpFilter){ .model = model, .serial = serial }, error);

  if (record == NULL)
    return PP_EXIT_USAGE;

  g_autoptr (GPtrArray) spans = g_ptr_array_new ();
  double totals_s[N_KINDS] = { 0 };

  g_ptr_array_extend (spans, record->timeline, NULL, NULL);
  g_ptr_array_sort (spans, compare_starts);
  add_up (record, totals_s);
  if (cli->json)
    print_json (record, spans, totals_s, error);
  else
    print_text (record, spans, totals_s);
  return PP_EXIT_DONE;
}
