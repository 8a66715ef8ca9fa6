/* A list of serials, as typed, scanned or saved from a spreadsheet. */
#include "core/store/query.h"
#include "core/table/headings.h"

/* As a delimiter it keeps a line in one cell, since a serial may hold a comma. */
#define WHOLE_LINE '\n'

typedef struct
{
  char delimiter;
  int index;
} Column;

/* "SN(0042)" would be simplified to a heading. */
static gboolean
is_heading (const char *cell)
{
  static const char *const headings[] = { "serial", "serials", "serialno", "serialnumber",
                                          "sn",     "序列号",  "序列號",   NULL };
  g_autofree char *simple = pp_heading_simplify (cell);

  return g_strv_contains (headings, simple) && strpbrk (cell, "0123456789") == NULL;
}

static gboolean
find_column (const char *line, Column *column)
{
  const char delimiters[] = { '\t', ';', ',', WHOLE_LINE };

  for (gsize i = 0; i < G_N_ELEMENTS (delimiters); i++)
    {
      g_autoptr (PpRow) row = pp_row_new (line, delimiters[i], 0);

      if (delimiters[i] != WHOLE_LINE && strchr (line, delimiters[i]) == NULL)
        continue;
      for (guint cell = 0; cell < row->n_cells; cell++)
        if (is_heading (row->cells[cell]))
          {
            *column = (Column){ delimiters[i], (int) cell };
            return TRUE;
          }
    }
  return FALSE;
}

GStrv
pp_filter_parse_serials (const char *text)
{
  g_auto (GStrv) lines = g_strsplit_set (text, "\r\n", -1);
  g_autoptr (GStrvBuilder) serials = g_strv_builder_new ();
  Column column = { WHOLE_LINE, 0 };
  gboolean begun = FALSE;

  for (gsize i = 0; lines[i] != NULL; i++)
    {
      g_autoptr (PpRow) row = pp_row_new (lines[i], column.delimiter, 0);
      const char *serial = pp_row_get_cell (row, column.index);

      if (*serial == '\0')
        continue;
      if (begun || !find_column (lines[i], &column))
        g_strv_builder_add (serials, serial);
      begun = TRUE;
    }
  return g_strv_builder_end (serials);
}
