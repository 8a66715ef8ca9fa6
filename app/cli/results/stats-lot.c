/* `stats lot`, `stats stations` and `stats drift`. */
#include "app/cli/results/results.h"
#include "app/cli/results/sample.h"
#include "core/statistics/drift.h"

static const int widths[] = { 26, -7, -10, -10, -6, -6, -6, 0 };

static void
begin_table (PpAnswer *answer, const char *key, const char *title, const char *last_title)
{
  pp_json_begin_list (answer->builder, key);
  pp_answer_line (answer, " ");
  pp_answer_row (answer, widths,
                 (const char *const[]){ title, "Values", "Mean", "Deviation", "Cpk", "Ppk", last_title });
}

/* Leaves its object open. */
static void
begin_entry (PpAnswer *answer, const char *key, const char *name, const PpItem *item,
             const PpCapability *figures, const char *last)
{
  json_builder_begin_object (answer->builder);
  pp_json_add_text (answer->builder, key, name);
  pp_answer_capability (answer, figures, &item->limits, FALSE);
  pp_answer_row (answer, widths,
                 (const char *const[]){ name, pp_number_short (figures->count).text,
                                        pp_answer_number (figures->mean, item->decimals).text,
                                        pp_answer_number (figures->sigma_overall, item->decimals + 1).text,
                                        pp_answer_number (figures->cpk, 2).text,
                                        pp_answer_number (figures->ppk, 2).text, last });
}

PpExit
pp_command_stats_lot (PpCli *cli, GError **error)
{
  g_auto (PpSearch) search = { 0 };
  g_auto (PpAnswer) answer = pp_answer_begin (cli);
  g_autoptr (PpLot) lot = pp_search_parse (&search, cli, &(GOptionEntry){ NULL }, 0, 0, error)
                              && pp_search_open (&search, cli, error)
                            ? pp_lot_load (search.store, &search.filter, &search.progress, error)
                            : NULL;

  if (lot == NULL)
    return PP_EXIT_DONE;
  pp_sample_introduce_lot (lot, &answer);
  pp_answer_figures (&answer, &(PpFigure){ "attempts", "Attempts", (double) lot->counts.attempts }, 1, NULL);
  pp_answer_yield (&answer, &lot->yield);
  begin_table (&answer, "items", "Item", "Failed");
  for (guint i = 0; i < lot->series->len; i++)
    {
      const PpSeries *series = lot->series->pdata[i];
      PpCapability figures = pp_capability_of (series);

      begin_entry (&answer, "id", series->item->id, series->item, &figures,
                   pp_number_short (series->failed).text);
      pp_json_add_integer (answer.builder, "failed", series->failed);
      json_builder_end_object (answer.builder);
    }
  json_builder_end_array (answer.builder);
  pp_answer_print (&answer, error);
  return PP_EXIT_DONE;
}

PpExit
pp_command_stats_stations (PpCli *cli, GError **error)
{
  g_auto (PpSample) sample = { 0 };
  g_auto (PpAnswer) answer = pp_answer_begin (cli);
  const GOptionEntry options[] = {
    PP_SAMPLE_OPTIONS (sample),
    PP_TEXT_OPTION ("plot", &sample.plot, "Save the comparison as .png, .svg, .pdf or .csv", "FILE"),
    G_OPTION_ENTRY_NULL,
  };

  if (!pp_search_parse (&sample.search, cli, options, 0, 0, error)
      || !pp_cli_require (sample.item, "item", error)
      || !pp_sample_load (&sample, cli, PP_ATTEMPTS_FIRST, error)
      || !pp_answer_save_plot (pp_plot_stations (sample.series), sample.plot, sample.search.options.db,
                               error))
    return PP_EXIT_DONE;

  g_autoptr (GArray) stations = pp_capability_by_station (sample.series);

  pp_sample_introduce (&sample, &answer);
  begin_table (&answer, "stations", "Station", "");
  for (guint i = 0; i < stations->len; i++)
    {
      const PpStationFigures *station = &g_array_index (stations, PpStationFigures, i);

      begin_entry (&answer, "station", station->station, sample.series->item, &station->capability, "");
      json_builder_end_object (answer.builder);
    }
  json_builder_end_array (answer.builder);
  pp_answer_print (&answer, error);
  return PP_EXIT_DONE;
}

static void
add_drift (PpAnswer *answer, const PpDrift *drift)
{
  const PpFigure figures[] = { { "earlier", NULL, drift->earlier },
                               { "recent", NULL, drift->recent },
                               { "limit", NULL, drift->limit } };

  json_builder_begin_object (answer->builder);
  pp_json_add_text (answer->builder, "id", drift->item_id);
  pp_json_add_text (answer->builder, "text", drift->text);
  pp_answer_figures (answer, figures, G_N_ELEMENTS (figures), NULL);
  json_builder_end_object (answer->builder);
  pp_answer_line (answer, "%s", drift->text);
}

PpExit
pp_command_stats_drift (PpCli *cli, GError **error)
{
  g_auto (PpSearch) search = { 0 };
  g_auto (PpAnswer) answer = pp_answer_begin (cli);
  g_autofree char *model = pp_search_parse (&search, cli, &(GOptionEntry){ NULL }, 0, 0, error)
                               && pp_search_open (&search, cli, error)
                             ? pp_lot_settle_filter (search.store, &search.filter, error)
                             : NULL;
  g_autoptr (GPtrArray) drifts = model != NULL ? pp_drift_check (search.store, &search.filter, error) : NULL;

  if (drifts == NULL)
    return PP_EXIT_DONE;
  pp_answer_source (&answer, search.filter.source == PP_SOURCE_SIMULATED);
  pp_json_begin_list (answer.builder, "drifts");
  for (guint i = 0; i < drifts->len; i++)
    add_drift (&answer, drifts->pdata[i]);
  json_builder_end_array (answer.builder);
  if (drifts->len == 0)
    pp_answer_line (&answer, "No item of %s is seen to drift. It takes at least %d units to tell.", model,
                    PP_DRIFT_MIN_UNITS);
  pp_answer_print (&answer, error);
  return PP_EXIT_DONE;
}
