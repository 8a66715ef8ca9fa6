#include "reports/exports/xlsx-summary.h"
#include "core/statistics/capability.h"

typedef struct
{
  PpWorkbook *book;
  lxw_worksheet *sheet;
  lxw_row_t row;
} Sheet;

typedef struct
{
  PpMoments moments;
  guint failed;
} Tally;

static PpCell
number (double value)
{
  return (PpCell){ PP_CELL_NUMBER, .number = value };
}

static void
add_table_row (Sheet *sheet, const PpCell *cells, gsize count)
{
  pp_workbook_write_row (sheet->book, sheet->sheet, sheet->row++, cells, count, NULL);
}

static void
write_yield (Sheet *sheet, const char *model, const PpCounts *counts, const PpYield *yield)
{
  static const char *const headings[] = { "Model",          "Source",   "Units", "First-pass yield, %",
                                          "Final yield, %", "Attempts", "PASS",  "FAIL",
                                          "ERROR",          "ABORTED" };
  const PpCell cells[] = {
    { PP_CELL_TEXT, model },
    { PP_CELL_WORD, yield->simulated ? "SIMULATED" : "real",
      .tone = yield->simulated ? PP_TONE_SIMULATED : PP_TONE_PLAIN },
    number ((double) yield->units),
    number (pp_yield_first_percent (yield)),
    number (pp_yield_final_percent (yield)),
    number ((double) counts->attempts),
    number ((double) counts->by_verdict[PP_VERDICT_PASS]),
    number ((double) counts->by_verdict[PP_VERDICT_FAIL]),
    number ((double) counts->by_verdict[PP_VERDICT_ERROR]),
    number ((double) counts->by_verdict[PP_VERDICT_ABORTED]),
  };

  pp_workbook_write_headings (sheet->book, sheet->sheet, sheet->row++, headings, G_N_ELEMENTS (headings));
  add_table_row (sheet, cells, G_N_ELEMENTS (cells));
}

static void
write_items (Sheet *sheet, const GPtrArray *items, const Tally *tallies)
{
  static const char *const headings[] = { "Item",   "Unit", "Min limit", "Max limit", "Values",
                                          "Failed", "Mean", "Deviation", "Lowest",    "Highest",
                                          "Cp",     "Cpk",  "Pp",        "Ppk" };

  pp_workbook_write_headings (sheet->book, sheet->sheet, sheet->row++, headings, G_N_ELEMENTS (headings));
  for (guint i = 0; i < items->len; i++)
    {
      const PpItem *item = items->pdata[i];
      const PpMoments *moments = &tallies[i].moments;
      PpCapability figures =
        pp_capability_from_moments (moments, pp_moments_sigma_within (moments), item->limits);
      const PpCell cells[] = {
        { PP_CELL_TEXT, item->id },
        { PP_CELL_TEXT, item->unit },
        number (item->limits.min),
        number (item->limits.max),
        number (figures.count),
        { PP_CELL_NUMBER, NULL, tallies[i].failed, tallies[i].failed > 0 ? PP_TONE_FAILED : PP_TONE_PLAIN },
        number (figures.mean),
        number (figures.sigma_overall),
        number (figures.lowest),
        number (figures.highest),
        number (figures.cp),
        number (figures.cpk),
        number (figures.pp),
        number (figures.ppk),
      };

      add_table_row (sheet, cells, G_N_ELEMENTS (cells));
    }
  sheet->row++;
}

static gboolean
tally_row (const PpResultRow *row, gpointer user_data, GError **error)
{
  GArray *tallies = user_data;

  for (guint i = 0; i < tallies->len && pp_summary_is_judged (row->summary); i++)
    if (row->column[i] != NULL)
      {
        pp_moments_add (&g_array_index (tallies, Tally, i).moments, row->column[i]->value);
        g_array_index (tallies, Tally, i).failed += row->column[i]->verdict == PP_ITEM_FAIL ? 1 : 0;
      }
  return TRUE;
}

/* A PpLot would give the same figures, but it holds every value in memory. */
static gboolean
write_block (Sheet *sheet, const PpExporting *exporting, PpFilter filter, GError **error)
{
  g_autoptr (GArray) tallies = g_array_new (FALSE, TRUE, sizeof (Tally));
  PpCounts counts = { 0 };
  PpYield yield = { 0 };

  if (!pp_store_count (exporting->store, &filter, &counts, error)
      || !pp_store_yield (exporting->store, &filter, &yield, error))
    return FALSE;
  filter.attempts = pp_filter_attempts_for_statistics (&filter);

  g_autoptr (PpResults) results = pp_results_select (exporting->store, &filter, 0, error);

  if (results == NULL
      || !pp_results_each_row (results, tally_row,
                               g_array_set_size (tallies, pp_results_get_columns (results)->len),
                               exporting->progress, error))
    return FALSE;
  write_yield (sheet, filter.model, &counts, &yield);
  write_items (sheet, pp_results_get_columns (results), (const Tally *) tallies->data);
  return TRUE;
}

gboolean
pp_xlsx_summary_add (PpWorkbook *self, const PpExporting *exporting, GError **error)
{
  Sheet sheet = { self, pp_workbook_add_sheet (self, "Summary", error) };

  if (sheet.sheet == NULL)
    return FALSE;
  worksheet_set_column (sheet.sheet, 0, 0, 24, NULL);
  worksheet_set_column (sheet.sheet, 1, 13, 17, NULL);
  for (PpSource source = PP_SOURCE_REAL; source <= PP_SOURCE_SIMULATED; source++)
    {
      PpFilter filter = *exporting->job->filter;

      if (filter.source != PP_SOURCE_ANY && filter.source != source)
        continue;
      filter.source = source;

      g_auto (GStrv) models = pp_store_list_values (exporting->store, &filter, PP_FIELD_MODEL, error);

      if (models == NULL)
        return FALSE;
      for (gsize i = 0; models[i] != NULL; i++)
        {
          filter.model = models[i];
          if (!write_block (&sheet, exporting, filter, error))
            return FALSE;
        }
    }
  return pp_workbook_check (self, sheet.sheet, error);
}
