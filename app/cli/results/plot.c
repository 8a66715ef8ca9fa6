#include "app/cli/results/answer.h"
#include "app/cli/results/results.h"
#include "app/cli/results/search.h"

enum
{
  WAVEFORM,
  PARETO,
  WHITE_POINTS,
  FIRST_OF_A_RECORD,
};

static const char *const kinds[] = { "waveform",  "pareto",        "white-points", "chromaticity",
                                     "luminance", "gray-to-gray",  "gamma",        "spectrum",
                                     "timeline",  "viewing-angle", "warm-up",      NULL };
static PpPlot (*const record_plots[]) (const PpRecord *) = { pp_plot_chromaticity,  pp_plot_points,
                                                             pp_plot_transitions,   pp_plot_gamma,
                                                             pp_plot_spectrum,      pp_plot_timeline,
                                                             pp_plot_viewing_angle, pp_plot_warm_up };

static gboolean
plot_lot (const PpSearch *search, int kind, const char *path, GError **error)
{
  g_autoptr (PpLot) lot = pp_lot_load (search->store, &search->filter, &search->progress, error);

  return lot != NULL
         && pp_answer_save_plot (kind == PARETO ? pp_plot_pareto (lot) : pp_plot_white_points (lot), path,
                                 search->options.db, error);
}

static GPtrArray *
load_records (const PpSearch *search, GError **error)
{
  g_autoptr (GPtrArray) records = g_ptr_array_new_with_free_func ((GDestroyNotify) pp_record_unref);
  g_autoptr (GPtrArray) summaries =
    pp_store_list (search->store, &search->filter, 0, PP_PLOT_MAX_UNITS + 1, error);

  if (summaries == NULL)
    return NULL;
  if (summaries->len == 0)
    pp_fail (error, PP_ERROR_INPUT, PP_NOTHING_MATCHES);
  else if (summaries->len > PP_PLOT_MAX_UNITS)
    pp_fail (error, PP_ERROR_INPUT,
             "A plot holds at most %d results. Choose them with --serial and --attempts.", PP_PLOT_MAX_UNITS);
  for (guint i = 0; i < summaries->len && *error == NULL; i++)
    {
      PpRecord *record =
        pp_store_get_record (search->store, ((const PpSummary *) summaries->pdata[i])->id, error);

      if (record != NULL)
        g_ptr_array_add (records, record);
    }
  return *error == NULL ? g_steal_pointer (&records) : NULL;
}

static gboolean
parse_transition (const char *text, guint codes[2], GError **error)
{
  g_auto (GStrv) parts = g_strsplit_set (text != NULL ? text : "", ":-", -1);

  return (g_strv_length (parts) == 2 && pp_cli_parse_count (parts[0], "", 0, G_MAXUINT16, &codes[0], NULL)
          && pp_cli_parse_count (parts[1], "", 0, G_MAXUINT16, &codes[1], NULL))
         || pp_fail (error, PP_ERROR_INPUT,
                     "A waveform needs its two gray levels, as in --transition 0:1023.");
}

static gboolean
plot_records (const PpSearch *search, int kind, const char *transition, const char *path, GError **error)
{
  guint codes[2] = { 0 };
  g_autoptr (GPtrArray) records =
    kind != WAVEFORM || parse_transition (transition, codes, error) ? load_records (search, error) : NULL;

  if (records == NULL)
    return FALSE;

  g_autoptr (PpRecord) first = g_ptr_array_steal_index (records, 0);
  PpPlot plot = kind == WAVEFORM ? pp_plot_transition (first, (int) codes[0], (int) codes[1])
                                 : record_plots[kind - FIRST_OF_A_RECORD](first);

  plot.others = records;
  return pp_answer_save_plot (plot, path, search->options.db, error);
}

PpExit
pp_command_plot (PpCli *cli, GError **error)
{
  g_auto (PpSearch) search = { 0 };
  g_auto (PpAnswer) answer = pp_answer_begin (cli);
  g_autofree char *output = NULL;
  g_autofree char *transition = NULL;
  g_autofree char *list = g_strjoinv (", ", (char **) kinds);
  g_autofree char *summary = g_strdup_printf ("%s. KIND is one of: %s.", cli->summary, list);
  const GOptionEntry options[] = {
    PP_TEXT_OPTION ("output", &output, "A .png, .svg or .pdf, or a .csv for the numbers", "FILE"),
    PP_TEXT_OPTION ("transition", &transition, "The gray levels of a waveform", "FROM:TO"),
    G_OPTION_ENTRY_NULL,
  };
  int kind = 0;

  cli->summary = summary;
  if (!pp_search_parse (&search, cli, options, 1, 1, error)
      || !pp_cli_choose (cli->argv[1], "KIND", kinds, &kind, error)
      || !pp_cli_require (output, "output", error) || !pp_search_open (&search, cli, error))
    return PP_EXIT_DONE;
  pp_json_add_text (answer.builder, "output", output);
  if (kind == PARETO || kind == WHITE_POINTS ? plot_lot (&search, kind, output, error)
                                             : plot_records (&search, kind, transition, output, error))
    pp_answer_print (&answer, error);
  return PP_EXIT_DONE;
}
