#include "core/base/error.h"
#include "reports/exports/xlsx-summary.h"

typedef struct
{
  PpWorkbook *book;
  lxw_worksheet *sheet;
  PpColumns *columns;
  lxw_row_t row;
} Table;

static gboolean
write_row (const PpResultRow *row, gpointer user_data, GError **error)
{
  Table *table = user_data;

  pp_workbook_write_row (table->book, table->sheet, ++table->row, pp_columns_fill (table->columns, row),
                         table->columns->cells->len, row->summary);
  return pp_workbook_check (table->book, table->sheet, error);
}

static void
write_headings (const Table *table, guint count)
{
  const GPtrArray *headings = table->columns->headings;

  /* The time and the serial come first, and stay in view. */
  for (lxw_col_t i = 0; i < headings->len; i++)
    worksheet_set_column (table->sheet, i, i, i < 2 ? 20 : MAX ((double) strlen (headings->pdata[i]) + 4, 14),
                          NULL);
  worksheet_freeze_panes (table->sheet, 1, 2);
  worksheet_autofilter (table->sheet, 0, 0, count, (lxw_col_t) (headings->len - 1));
  pp_workbook_write_headings (table->book, table->sheet, 0, (const char *const *) headings->pdata,
                              headings->len);
}

gboolean
pp_write_xlsx (PpExporting *self, GError **error)
{
  if (self->count >= LXW_ROW_MAX)
    return pp_fail (error, PP_ERROR_INPUT,
                    "A sheet holds %d results, and %u match. Narrow the filters, or use CSV.",
                    LXW_ROW_MAX - 1, self->count);

  g_autoptr (PpColumns) columns = pp_columns_new (self->results);
  g_autoptr (PpWorkbook) book = pp_workbook_new (error);
  Table table = { book, book != NULL ? pp_workbook_add_sheet (book, "Results", error) : NULL, columns };

  if (table.sheet == NULL)
    return FALSE;
  write_headings (&table, self->count);
  return pp_results_each_row (self->results, write_row, &table, self->progress, error)
         && pp_xlsx_summary_add (book, self, error) && pp_workbook_save (book, self->job->path, error);
}
