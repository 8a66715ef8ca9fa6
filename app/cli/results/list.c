#include "app/cli/results/answer.h"
#include "app/cli/results/results.h"
#include "app/cli/results/search.h"

static const int widths[] = { 19, 20, 12, 10, -7, 7, 1, 0 };

static void
add_summary (PpAnswer *answer, const PpSummary *summary)
{
  g_autoptr (GDateTime) started = pp_summary_get_started (summary);
  g_autofree char *short_time = g_date_time_format (started, "%Y-%m-%d %H:%M:%S");
  g_autofree char *remarks = g_strconcat (summary->simulated ? "SIMULATED " : "",
                                          summary->partial ? "(partial) " : "", summary->failed_items, NULL);
  const char *const texts[][2] = {
    { "uuid", summary->uuid },       { "serial", summary->serial },
    { "model", summary->model },     { "lot", summary->lot },
    { "station", summary->station }, { "verdict", pp_verdict_name (summary->verdict) }
  };

  json_builder_begin_object (answer->builder);
  for (gsize i = 0; i < G_N_ELEMENTS (texts); i++)
    pp_json_add_text (answer->builder, texts[i][0], texts[i][1]);
  pp_json_add_time (answer->builder, "started", started);
  pp_json_add_integer (answer->builder, "attempt", summary->attempt);
  pp_json_add_boolean (answer->builder, "simulated", summary->simulated);
  pp_json_add_boolean (answer->builder, "partial", summary->partial);
  json_builder_end_object (answer->builder);
  pp_answer_row (answer, widths,
                 (const char *const[]){ short_time, summary->serial, summary->model, summary->lot,
                                        pp_number_short (summary->attempt).text,
                                        pp_verdict_name (summary->verdict), remarks });
}

PpExit
pp_command_list (PpCli *cli, GError **error)
{
  g_auto (PpSearch) search = { 0 };
  g_autofree char *limit_text = NULL;
  const GOptionEntry options[] = {
    PP_TEXT_OPTION ("limit", &limit_text, "How many to list (default: 50)", "N"), G_OPTION_ENTRY_NULL
  };
  PpCounts counts = { 0 };
  guint limit = 50;

  if (!pp_search_parse (&search, cli, options, 0, 0, error)
      || !pp_cli_parse_count (limit_text, "limit", 1, 10000, &limit, error)
      || !pp_search_open (&search, cli, error)
      || !pp_store_count (search.store, &search.filter, &counts, error))
    return PP_EXIT_DONE;

  g_autoptr (GPtrArray) summaries = pp_store_list (search.store, &search.filter, 0, limit, error);
  g_auto (PpAnswer) answer = pp_answer_begin (cli);

  if (summaries == NULL)
    return PP_EXIT_DONE;
  pp_json_add_integer (answer.builder, "count", counts.attempts);
  pp_json_begin_list (answer.builder, "results");
  pp_answer_row (&answer, widths,
                 (const char *const[]){ "Started", "Serial", "Model", "Lot", "Attempt", "Verdict", "" });
  for (guint i = 0; i < summaries->len; i++)
    add_summary (&answer, summaries->pdata[i]);
  json_builder_end_array (answer.builder);
  pp_answer_line (&answer, "%u of %" G_GINT64_FORMAT, summaries->len, counts.attempts);
  pp_answer_print (&answer, error);
  return PP_EXIT_DONE;
}
