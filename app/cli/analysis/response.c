#include "app/cli/analysis/analysis.h"

#include "core/base/number.h"
#include "core/waveform/response.h"
#include "reports/plots/plot.h"

#include <math.h>
#include <stdio.h>

#define LEAST_THRESHOLD_PERCENT 0.1

enum
{
  PLOT_WIDTH = 1400,
  PLOT_HEIGHT = 600,
  PLOT_TEXT_SIZE = 15,
  COLUMN_WIDTH = 13,
};

static const char *
direction_name (const PpEdge *edge)
{
  return edge->rising ? "rise" : "fall";
}

static void
add_edge (JsonBuilder *builder, const PpEdge *edge)
{
  json_builder_begin_object (builder);
  pp_json_add_number (builder, "start_s", edge->start_s);
  pp_json_add_number (builder, "end_s", edge->end_s);
  pp_json_add_text (builder, "direction", direction_name (edge));
  pp_json_add_number (builder, "time_ms", edge->time_ms);
  pp_json_add_number (builder, "overshoot_percent", edge->overshoot_percent);
  pp_json_add_text (builder, "quality", pp_edge_quality_name (edge->quality));
  if (edge->quality != PP_EDGE_GOOD)
    pp_json_add_text (builder, "reason", pp_edge_quality_reason (edge->quality));
  pp_json_add_number (builder, "level_before", edge->level_before);
  pp_json_add_number (builder, "level_after", edge->level_after);
  pp_json_add_text (builder, "ripple", pp_edge_ripple_treatment_name (edge->ripple_treatment));
  if (edge->ripple_hz > 0)
    pp_json_add_number (builder, "ripple_hz", edge->ripple_hz);
  json_builder_end_object (builder);
}

static gboolean
print_json (const PpTrace *trace, const char *reason, GError **error)
{
  g_autoptr (JsonBuilder) builder = pp_recording_begin_json (trace->waveform);

  pp_json_add_number (builder, "low_percent", trace->thresholds.low_percent);
  pp_json_add_number (builder, "high_percent", trace->thresholds.high_percent);
  pp_json_begin_list (builder, "edges");
  for (guint i = 0; i < trace->edges->len; i++)
    add_edge (builder, &g_array_index (trace->edges, PpEdge, i));
  json_builder_end_array (builder);
  if (reason != NULL)
    pp_json_add_text (builder, "reason", reason);
  return pp_cli_print_json (builder, error);
}

static void
print_figure (double value, int decimals)
{
  pp_cli_print_padded (isfinite (value) ? pp_number_fixed (value, decimals).text : "-", COLUMN_WIDTH);
}

static void
print_edge (const PpEdge *edge, guint number, double sample_rate_hz)
{
  /* Enough to show a tenth of a sample. */
  int decimals = (int) CLAMP (ceil (log10 (sample_rate_hz)) - 2, 2, 9);

  printf ("%-6u", number);
  print_figure (edge->start_s, decimals + 2);
  pp_cli_print_padded (direction_name (edge), COLUMN_WIDTH);
  print_figure (edge->time_ms, decimals);
  print_figure (edge->overshoot_percent, 1);
  printf ("%s", pp_edge_quality_name (edge->quality));
  if (edge->ripple_hz > 0 && isfinite (edge->time_ms))
    printf (", %s Hz ripple %s", pp_number_fixed (edge->ripple_hz, 0).text,
            pp_edge_ripple_treatment_name (edge->ripple_treatment));
  printf ("\n");
}

/* Each reason stands once, under the table. */
static void
print_reasons (const GArray *edges)
{
  guint told = 1U << PP_EDGE_GOOD;

  for (guint i = 0; i < edges->len; i++)
    {
      PpEdgeQuality quality = g_array_index (edges, PpEdge, i).quality;

      if ((told & 1U << quality) == 0)
        printf ("\n%s: %s\n", pp_edge_quality_name (quality), pp_edge_quality_reason (quality));
      told |= 1U << quality;
    }
}

static void
print_text (const PpTrace *trace, const char *reason)
{
  pp_recording_print_heading (trace->waveform);
  if (reason != NULL)
    {
      printf ("No edge is timed. %s\n", reason);
      return;
    }
  printf ("Times are from %s to %s %% of each step\n\n", pp_number_short (trace->thresholds.low_percent).text,
          pp_number_short (trace->thresholds.high_percent).text);
  printf ("Edge  Start, s     Direction    Time, ms     Overshoot, %% Quality\n");
  for (guint i = 0; i < trace->edges->len; i++)
    print_edge (&g_array_index (trace->edges, PpEdge, i), i + 1, trace->waveform->sample_rate_hz);
  print_reasons (trace->edges);
}

static gboolean
parse_thresholds (const char *low, const char *high, PpThresholds *thresholds, GError **error)
{
  double least = LEAST_THRESHOLD_PERCENT;

  return pp_cli_parse_number (low, "low", least, 100 - least, &thresholds->low_percent, error)
         && pp_cli_parse_number (high, "high", least, 100 - least, &thresholds->high_percent, error)
         && (pp_edge_thresholds_are_valid (*thresholds)
             || pp_fail (error, PP_ERROR_INPUT, "--low, which is %s, must be less than --high, which is %s.",
                         pp_number_short (thresholds->low_percent).text,
                         pp_number_short (thresholds->high_percent).text));
}

/* `edge_number` is 0 for the whole recording. */
static gboolean
save_plot (PpTrace trace, guint edge_number, const char *path, GError **error)
{
  if (edge_number > trace.edges->len)
    return pp_fail (error, PP_ERROR_INPUT, "There is no edge %u to plot: the recording has %u.", edge_number,
                    trace.edges->len);
  if (edge_number > 0)
    pp_edge_close_up (&g_array_index (trace.edges, PpEdge, edge_number - 1), &trace.from_s, &trace.to_s);
  return pp_plot_save (pp_plot_trace (&trace), (PpPlotStyle){ .text_size = PLOT_TEXT_SIZE }, path, PLOT_WIDTH,
                       PLOT_HEIGHT, error);
}

PpExit
pp_command_analyze_response (PpCli *cli, GError **error)
{
  g_auto (PpRecordingOptions) recording = { 0 };
  g_autofree char *low = NULL;
  g_autofree char *high = NULL;
  g_autofree char *plot = NULL;
  g_autofree char *edge = NULL;
  const GOptionEntry options[] = {
    PP_TEXT_OPTION ("low", &low, "Where the time starts, in percent of the step; 10 by default", "PERCENT"),
    PP_TEXT_OPTION ("high", &high, "Where it ends; 90 by default", "PERCENT"),
    PP_TEXT_OPTION ("plot", &plot, "Draw the recording and its edges, as .png, .svg or .pdf", "FILE"),
    PP_TEXT_OPTION ("edge", &edge, "Plot only this edge, counted from 1", "N"),
    G_OPTION_ENTRY_NULL,
  };
  PpThresholds thresholds = PP_THRESHOLDS_10_90;
  guint edge_number = 0;

  if (!pp_recording_parse (&recording, cli, options, error)
      || !parse_thresholds (low, high, &thresholds, error)
      || !pp_recording_parse_count (edge, "edge", &edge_number, error)
      || (edge != NULL && !pp_cli_require (plot, "plot", error)))
    return PP_EXIT_USAGE;

  g_autoptr (PpWaveform) waveform = pp_recording_load (&recording, cli, error);

  if (waveform == NULL)
    return PP_EXIT_DONE;

  g_autoptr (PpResponse) response = pp_response_analyze (waveform, thresholds);
  PpTrace trace = { waveform, response->edges, thresholds };

  if (plot != NULL && !save_plot (trace, edge_number, plot, error))
    return PP_EXIT_DONE;
  if (cli->json)
    print_json (&trace, response->reason, error);
  else
    print_text (&trace, response->reason);
  return PP_EXIT_DONE;
}
