/* For each model: a page of yields and capability, pages of histograms, and with several stations pages that
 * compare them. */
#include "reports/documents/lot-parts.h"
#include "reports/wording.h"

#include <math.h>

#define GRID_COLUMNS 3
#define GRID_ROWS 6
#define GRID_CELLS (GRID_COLUMNS * GRID_ROWS)
#define CELL_HEIGHT 88.0
#define DIAGRAM_HEIGHT 180.0

/* The usual least Cpk of a capable process. */
#define CAPABLE 1.33

typedef struct
{
  const PpExport *job;
  const PpLot *lot;
  PpPageContent content;
  gboolean by_station;
  guint first_series;
} Sheet;

static char *
format_figure (double value, int decimals)
{
  return g_strdup (isfinite (value) ? pp_number_fixed (value, decimals).text : "—");
}

/* Units that hardly differ give millions, which would wrap in the column and read as two figures. */
static char *
format_index (double index)
{
  if (fabs (index) >= 1000)
    return g_strdup (index > 0 ? "> 999" : "< -999");
  return format_figure (index, 2);
}

static void
draw_yield (PpPage *page, const PpLot *lot)
{
  const gint64 *verdicts = lot->counts.by_verdict;
  g_autofree char *first = pp_wording_yield (pp_yield_first_percent (&lot->yield));
  g_autofree char *final = pp_wording_yield (pp_yield_final_percent (&lot->yield));
  g_autofree char *units = format_figure ((double) lot->yield.units, 0);
  g_autofree char *detail =
    g_strdup_printf (_ ("Units that passed: %u at first, %u in the end. Attempts: %u PASS, %u FAIL, %u "
                        "ERROR, %u ABORTED. Yields count "
                        "only attempts that ended in PASS or FAIL."),
                     (guint) lot->yield.passed_first, (guint) lot->yield.passed_last,
                     (guint) verdicts[PP_VERDICT_PASS], (guint) verdicts[PP_VERDICT_FAIL],
                     (guint) verdicts[PP_VERDICT_ERROR], (guint) verdicts[PP_VERDICT_ABORTED]);
  const PpPageFact facts[] = { { _ ("Units"), units },
                               { _ ("First-pass yield"), first },
                               { _ ("Final yield"), final } };

  pp_frame_facts (page, facts, G_N_ELEMENTS (facts),
                  (PpLabelStyle){ 20, page->palette->accent, .bold = TRUE });
  page->y += 2;
  pp_page_paragraph (page, (PpLabelStyle){ PP_PAGE_TEXT, page->palette->muted }, detail);
}

static const PpPageColumn columns[] = {
  { N_ ("Item"), 0.006, 0.27, 0 },  { N_ ("Limits"), 0.27, 0.40, 0 }, { N_ ("Values"), 0.40, 0.47, 1 },
  { N_ ("Failed"), 0.47, 0.54, 1 }, { N_ ("Mean"), 0.54, 0.63, 1 },   { N_ ("Deviation"), 0.63, 0.73, 1 },
  { "Cp", 0.73, 0.797, 1 },         { "Cpk", 0.797, 0.864, 1 },       { "Pp", 0.864, 0.931, 1 },
  { "Ppk", 0.931, 0.998, 1 },
};

static void
draw_capability (PpPage *page, const PpSeries *series)
{
  const PpItem *item = series->item;
  PpCapability figures = pp_capability_of (series);
  char *texts[] = {
    pp_wording_title (item),
    pp_wording_limits (item),
    format_figure (figures.count, 0),
    format_figure (series->failed, 0),
    format_figure (figures.mean, item->decimals),
    format_figure (figures.sigma_overall, item->decimals + 1),
    format_index (figures.cp),
    format_index (figures.cpk),
    format_index (figures.pp),
    format_index (figures.ppk),
  };
  const gboolean alarming[G_N_ELEMENTS (columns)] = {
    [3] = series->failed > 0, [7] = figures.cpk < CAPABLE, [9] = figures.ppk < CAPABLE
  };
  PpLabelStyle styles[G_N_ELEMENTS (columns)];

  for (gsize i = 0; i < G_N_ELEMENTS (columns); i++)
    styles[i] = (PpLabelStyle){ PP_PAGE_TEXT, alarming[i] ? page->palette->fail : page->palette->ink,
                                .bold = alarming[i] };
  pp_frame_row (page, columns, G_N_ELEMENTS (columns), (const char *const *) texts, styles);
  pp_page_rule (page, page->palette->rule, 0.3);
  for (gsize i = 0; i < G_N_ELEMENTS (texts); i++)
    g_free (texts[i]);
}

static void
draw_summary (PpPage *page, gconstpointer data)
{
  const Sheet *sheet = data;
  const PpLot *lot = sheet->lot;
  g_autoptr (GPtrArray) failures = pp_lot_rank_failures (lot);
  g_autofree char *filter = pp_lot_parts_describe_filter (sheet->job->filter);
  g_autofree char *narrowed =
    g_strdup_printf (_ ("These figures are of part of the results only. %s"), filter);

  draw_yield (page, lot);
  if (*filter != '\0')
    pp_page_paragraph (page, (PpLabelStyle){ PP_PAGE_TEXT, page->palette->caution }, narrowed);
  pp_lot_parts_caveats (page, lot);
  page->y += PP_PAGE_GAP;

  pp_page_heading (page, _ ("Failed items"), NULL);
  pp_page_plot (page, pp_plot_pareto (lot), MAX (56, 36 + 11 * failures->len));
  page->y += PP_PAGE_GAP;
  pp_page_heading (page, _ ("White points, CIE 1931"), _ ("box: limits   ×: outside"));

  PpPage middle = pp_page_column (page, 0.12, 0.92);

  pp_page_plot (&middle, pp_plot_white_points (lot), DIAGRAM_HEIGHT);
  page->y = middle.y + PP_PAGE_GAP;
  pp_frame_titles (page, columns, G_N_ELEMENTS (columns));
  for (guint i = 0; i < lot->series->len; i++)
    draw_capability (page, lot->series->pdata[i]);
  page->y += 4;
  pp_page_paragraph (
    page, (PpLabelStyle){ PP_PAGE_SMALL_TEXT, page->palette->muted },
    _ ("Plots and indices are of each unit's first judged attempt, unless other attempts are named above. "
       "Cp and Cpk take the deviation from the ranges of successive units, and Pp and Ppk from all "
       "units. With one limit, Cpk and Ppk are one-sided. Bold: under 1.33."));
}

static void
draw_grid (PpPage *page, gconstpointer data)
{
  const Sheet *sheet = data;
  const GPtrArray *all = sheet->lot->series;
  guint count = MIN (all->len - sheet->first_series, GRID_CELLS);

  pp_page_heading (page, sheet->by_station ? _ ("Stations compared") : _ ("Histograms"),
                   sheet->by_station ? _ ("dot: mean   box: one deviation   line: extremes") : NULL);
  for (guint i = 0; i < count; i++)
    {
      const PpSeries *series = all->pdata[sheet->first_series + i];
      PpPage cell = pp_page_column (page, (double) (i % GRID_COLUMNS) / GRID_COLUMNS,
                                    (i % GRID_COLUMNS + 1.0) / GRID_COLUMNS);

      pp_page_plot (&cell, sheet->by_station ? pp_plot_stations (series) : pp_plot_histogram (series),
                    CELL_HEIGHT);
      if (i % GRID_COLUMNS == GRID_COLUMNS - 1 || i + 1 == count)
        page->y = cell.y + PP_PAGE_GAP;
    }
}

static void
draw_sheet (PpPage *page, gconstpointer data)
{
  const PpLotSheet *place = data;
  const Sheet *sheet = (const Sheet *) place->data + place->number - 1;

  pp_lot_parts_head (page, sheet->job->stationery, _ ("Lot report"), NULL, sheet->lot);
  sheet->content (page, sheet);
  pp_frame_foot (page, "Panelproof " PP_VERSION, NULL, sheet->lot->simulated, place->number, place->count);
}

static void
plan_sheets (GArray *sheets, const PpExport *job, const PpLot *lot)
{
  g_array_append_vals (sheets, &(Sheet){ job, lot, draw_summary }, 1);
  for (int by_station = 0; by_station <= (g_strv_length (lot->stations) > 1); by_station++)
    for (guint first = 0; first < lot->series->len; first += GRID_CELLS)
      g_array_append_vals (sheets, &(Sheet){ job, lot, draw_grid, by_station, first }, 1);
}

gboolean
pp_write_lot_report (PpExporting *self, GError **error)
{
  PpFilter filter = *self->job->filter;
  g_autoptr (GPtrArray) lots = g_ptr_array_new_with_free_func ((GDestroyNotify) pp_lot_free);
  g_autoptr (GArray) sheets = g_array_new (FALSE, FALSE, sizeof (Sheet));
  g_auto (GStrv) models = pp_store_settle_source (self->store, &filter, error)
                            ? pp_store_list_values (self->store, &filter, PP_FIELD_MODEL, error)
                            : NULL;

  if (models == NULL)
    return FALSE;
  self->count = 0;
  for (gsize i = 0; models[i] != NULL; i++)
    {
      filter.model = models[i];

      PpLot *lot = pp_lot_load (self->store, &filter, self->progress, error);

      if (lot == NULL)
        return FALSE;
      g_ptr_array_add (lots, lot);
      self->count += (guint) lot->counts.attempts;
      plan_sheets (sheets, self->job, lot);
    }
  return pp_lot_parts_write (self, _ ("Lot report"), sheets->len, draw_sheet, sheets->data, error);
}
