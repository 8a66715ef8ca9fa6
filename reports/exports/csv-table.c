#include "reports/exports/columns.h"
#include "reports/exports/writers.h"
#include "reports/files/csv.h"

#include <time.h>

typedef struct
{
  PpCsv *csv;
  PpColumns *columns;
} Table;

static void
write_started (PpCsv *csv, const PpSummary *summary)
{
  time_t local = summary->started_us / G_USEC_PER_SEC + summary->utc_offset_s;
  int minutes = ABS (summary->utc_offset_s / 60);
  struct tm fields = { 0 };
  char text[64];

  gmtime_r (&local, &fields);
  g_snprintf (text, sizeof text, "%04d-%02d-%02dT%02d:%02d:%02d%c%02d:%02d", fields.tm_year + 1900,
              fields.tm_mon + 1, fields.tm_mday, fields.tm_hour, fields.tm_min, fields.tm_sec,
              summary->utc_offset_s < 0 ? '-' : '+', minutes / 60, minutes % 60);
  pp_csv_word (csv, text);
}

static gboolean
write_row (const PpResultRow *row, gpointer user_data, GError **error)
{
  const Table *table = user_data;
  const PpCell *cells = pp_columns_fill (table->columns, row);

  for (const PpCell *cell = cells; cell < cells + table->columns->cells->len; cell++)
    if (cell->type == PP_CELL_NUMBER)
      pp_csv_number (table->csv, cell->number);
    else if (cell->type == PP_CELL_TEXT)
      pp_csv_text (table->csv, cell->text);
    else if (cell->type == PP_CELL_WORD)
      pp_csv_word (table->csv, cell->text);
    else if (cell->type == PP_CELL_FLAG)
      pp_csv_flag (table->csv, cell->number != 0);
    else
      write_started (table->csv, row->summary);
  pp_csv_end_row (table->csv);
  return pp_csv_check (table->csv, error);
}

gboolean
pp_write_csv (PpExporting *self, GError **error)
{
  g_autoptr (PpColumns) columns = pp_columns_new (self->results);
  g_autoptr (PpCsv) csv = pp_csv_open (
    self->job->path, self->job->format == PP_EXPORT_CSV_SEMICOLON ? PP_CSV_SEMICOLON : PP_CSV_COMMA, error);

  if (csv == NULL)
    return FALSE;
  /* The first goes unquoted, since a reader that keeps the byte order mark would keep its quotes too. */
  pp_csv_word (csv, columns->headings->pdata[0]);
  for (guint i = 1; i < columns->headings->len; i++)
    pp_csv_text (csv, columns->headings->pdata[i]);
  pp_csv_end_row (csv);
  return pp_results_each_row (self->results, write_row, &(Table){ csv, columns }, self->progress, error)
         && pp_csv_finish (csv, error);
}
