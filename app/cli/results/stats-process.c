/* `stats capability`, `stats chart` and `stats gauge`. */
#include "app/cli/results/results.h"
#include "app/cli/results/sample.h"
#include "core/statistics/gauge.h"

#include <math.h>

static PpChart *
load_chart (PpSample *sample, PpCli *cli, const char *plot_help, GError **error)
{
  g_autofree char *size_text = NULL;
  g_autofree char *baseline_text = NULL;
  const GOptionEntry options[] = {
    PP_TEXT_OPTION ("value", &sample->value_column, "The heading of the file's column of values", "COLUMN"),
    PP_TEXT_OPTION ("subgroup", &sample->subgroup_column, "The heading of the column that names subgroups",
                    "COLUMN"),
    PP_TEXT_OPTION ("subgroup-size", &size_text, "Make a subgroup of every so many values", "N"),
    PP_TEXT_OPTION ("baseline", &baseline_text, "Only the first N points set limits and indices", "N"),
    PP_SAMPLE_OPTIONS (*sample),
    PP_TEXT_OPTION ("plot", &sample->plot, plot_help, "FILE"),
    G_OPTION_ENTRY_NULL,
  };
  guint size = 1;
  guint baseline = 0;

  if (!pp_search_parse (&sample->search, cli, options, 0, 1, error)
      || (cli->argc > 1 && !pp_cli_require (sample->value_column, "value", error))
      || (size_text != NULL && sample->subgroup_column != NULL
          && !pp_fail (error, PP_ERROR_INPUT, "Give --subgroup or --subgroup-size, not both."))
      || !pp_cli_parse_count (size_text, "subgroup-size", 1, PP_CHART_MAX_SUBGROUP, &size, error)
      || !pp_cli_parse_count (baseline_text, "baseline", 2, G_MAXINT, &baseline, error)
      || !pp_sample_load (sample, cli, PP_ATTEMPTS_FIRST, error))
    return NULL;
  return pp_chart_new (sample->series, size, baseline, error);
}

static void
add_broken_rules (PpAnswer *answer, const PpChart *chart, guint index)
{
  const PpChartPoint *point = &g_array_index (chart->points, PpChartPoint, index);

  json_builder_begin_object (answer->builder);
  pp_json_add_integer (answer->builder, "point", index + 1);
  pp_json_add_text (answer->builder, "name", pp_chart_name_point (chart, point));
  pp_json_add_number (answer->builder, "value", point->mean);
  pp_json_begin_list (answer->builder, "rules");
  for (guint rule = 1; rule < 1U << PP_N_RULES; rule <<= 1)
    if (point->rules & rule)
      {
        json_builder_add_string_value (answer->builder, pp_rule_name ((PpRule) rule));
        pp_answer_line (answer, "Point %u (%s): %s", index + 1,
                        *pp_chart_name_point (chart, point) != '\0' ? pp_chart_name_point (chart, point)
                                                                    : pp_number_short (point->mean).text,
                        pp_rule_describe ((PpRule) rule));
      }
  json_builder_end_array (answer->builder);
  json_builder_end_object (answer->builder);
}

/* With subgroups of unequal size, the limits given are the first one's. */
static void
add_chart (PpAnswer *answer, const PpChart *chart, gboolean with_signals)
{
  const PpChartPoint *first = &g_array_index (chart->points, PpChartPoint, 0);
  const PpFigure figures[] = {
    { "points", chart->individuals ? NULL : "Subgroups", chart->points->len },
    { "center", NULL, first->limits.center },
    { "lcl", "Lower control limit", first->limits.low },
    { "ucl", "Upper control limit", first->limits.high },
    { "range_center", "Mean range", first->range_limits.center },
    { "range_lcl", "Lower limit of ranges", first->range_limits.low },
    { "range_ucl", "Upper limit of ranges", first->range_limits.high },
  };
  guint signals = 0;

  pp_json_add_text (answer->builder, "chart", chart->individuals ? "individuals" : "xbar_r");
  pp_answer_figures (answer, figures, G_N_ELEMENTS (figures), chart->capability.reason);
  if (with_signals)
    pp_json_begin_list (answer->builder, "signals");
  for (guint i = 0; i < chart->points->len; i++)
    if (g_array_index (chart->points, PpChartPoint, i).rules != 0 && ++signals > 0 && with_signals)
      add_broken_rules (answer, chart, i);
  if (with_signals)
    json_builder_end_array (answer->builder);
  pp_answer_figures (answer, &(PpFigure){ "signal_count", "Points that break a run rule", signals }, 1, NULL);
}

static PpExit
describe_process (PpCli *cli, gboolean as_chart, GError **error)
{
  g_auto (PpSample) sample = { 0 };
  g_auto (PpAnswer) answer = pp_answer_begin (cli);
  g_autoptr (PpChart) chart = load_chart (&sample, cli,
                                          as_chart ? "Save the chart as .png, .svg, .pdf or .csv"
                                                   : "Save the histogram as .png, .svg, .pdf or .csv",
                                          error);

  if (chart == NULL
      || !pp_answer_save_plot (as_chart ? pp_plot_chart (chart) : pp_plot_histogram (sample.series),
                               sample.plot, sample.search.options.db, error))
    return PP_EXIT_DONE;
  pp_sample_introduce (&sample, &answer);
  pp_answer_capability (&answer, &chart->capability, &sample.series->item->limits, TRUE);
  add_chart (&answer, chart, as_chart);
  pp_answer_print (&answer, error);
  return PP_EXIT_DONE;
}

PpExit
pp_command_stats_capability (PpCli *cli, GError **error)
{
  return describe_process (cli, FALSE, error);
}

PpExit
pp_command_stats_chart (PpCli *cli, GError **error)
{
  return describe_process (cli, TRUE, error);
}

static void
add_gauge (PpAnswer *answer, const PpGauge *gauge)
{
  const PpFigure figures[] = {
    { "parts", "Parts", gauge->parts },
    { "appraisers", "Appraisers", gauge->appraisers },
    { "trials", "Trials", gauge->trials },
    { "mean", "Mean", gauge->mean },
    { "repeatability_variance", "Variance, repeatability", gauge->repeatability },
    { "appraiser_variance", "Variance, appraiser", gauge->appraiser },
    { "interaction_variance", gauge->pooled ? NULL : "Variance, interaction", gauge->interaction },
    { "grr_variance", "Variance, gauge R&R", gauge->grr },
    { "part_variance", "Variance, part", gauge->part },
    { "total_variance", "Variance, total", gauge->total },
    { "grr_percent", "Gauge R&R, % of variation", gauge->grr_percent },
    { "distinct_categories", "Distinct categories", gauge->distinct_categories },
  };

  pp_answer_figures (answer, figures, G_N_ELEMENTS (figures), pp_gauge_describe (gauge));
  if (isfinite (gauge->interaction_p))
    pp_answer_figures (answer, &(PpFigure){ "interaction_p", "Interaction, p", gauge->interaction_p }, 1,
                       NULL);
  if (isfinite (gauge->tolerance_percent))
    pp_answer_figures (
      answer, &(PpFigure){ "tolerance_percent", "Gauge R&R, % of tolerance", gauge->tolerance_percent }, 1,
      NULL);
  pp_json_add_boolean (answer->builder, "interaction_pooled", gauge->pooled);
  pp_answer_line (answer, "%s", pp_gauge_describe (gauge));
}

PpExit
pp_command_stats_gauge (PpCli *cli, GError **error)
{
  g_auto (PpSample) sample = { 0 };
  g_auto (PpAnswer) answer = pp_answer_begin (cli);
  g_autofree char *word = NULL;
  const GOptionEntry options[] = {
    PP_SAMPLE_OPTIONS (sample),
    PP_TEXT_OPTION ("appraiser", &word, "Of stored results: operator (the default) or station", "WORD"),
    G_OPTION_ENTRY_NULL,
  };
  int appraiser = PP_APPRAISER_OPERATOR;
  PpGauge gauge = { 0 };

  if (!pp_search_parse (&sample.search, cli, options, 0, 1, error)
      || !pp_cli_choose (word, "--appraiser", (const char *const[]){ "operator", "station", NULL },
                         &appraiser, error)
      || (word != NULL && cli->argc > 1
          && !pp_fail (error, PP_ERROR_INPUT,
                       "--appraiser is for stored results. A file has a column for it."))
      || !pp_sample_load (&sample, cli, PP_ATTEMPTS_ALL, error)
      || !pp_gauge_study (sample.series, (PpAppraiser) appraiser, &gauge, error))
    return PP_EXIT_DONE;
  if (sample.lot != NULL)
    pp_sample_introduce (&sample, &answer);
  add_gauge (&answer, &gauge);
  pp_answer_print (&answer, error);
  return PP_EXIT_DONE;
}
