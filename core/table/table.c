#include "core/table/table.h"

#include "core/table/layout.h"
#include "core/text/decimal.h"

#include <string.h>

#define LINES_AHEAD 400
#define BYTES_AHEAD PP_MIB (1)
#define MAX_LINES_IN_ROW 100

struct PpTable
{
  PpTextReader *reader;
  PpTableLayout layout;
  int headings_place;
  int next_place;
  guint max_cells;
  PpRow row;
  GString *joined_lines;
};

gboolean
pp_table_fail (const PpTable *self, int line, GError **error, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  pp_text_fail_valist (pp_text_reader_get_name (self->reader), line, error, format, arguments);
  va_end (arguments);
  return FALSE;
}

static gboolean
read_line (PpTable *self, char **text, int *line, GError **error)
{
  gboolean succeeded = pp_text_reader_next (self->reader, text, error);

  *line = pp_text_reader_get_line_number (self->reader);
  return succeeded;
}

/* A row takes several lines if a quoted cell does. */
static gboolean
finish_row (PpTable *self, char **text, int line, GError **error)
{
  if (*text == NULL || !pp_row_is_unfinished (*text))
    return TRUE;
  g_string_assign (self->joined_lines, *text);
  for (int count = 1; pp_row_is_unfinished (self->joined_lines->str); count++)
    {
      if (!pp_text_reader_next (self->reader, text, error))
        return FALSE;
      if (*text == NULL || count == MAX_LINES_IN_ROW)
        return pp_table_fail (self, line, error, "A quotation mark opens a cell, and none closes it.");
      g_string_append_printf (self->joined_lines, " %s", *text);
    }
  *text = self->joined_lines->str;
  return TRUE;
}

static gboolean
is_comment (const char *text)
{
  return text[0] == '#' && (text[1] == ' ' || text[1] == '\0');
}

/* Comments in words at the very top are kept as rows, since numpy and gnuplot put the headings there. */
static gboolean
read_ahead (PpTable *self, GPtrArray *lines, GError **error)
{
  gboolean at_top = TRUE;

  for (gsize size = 0; lines->len < LINES_AHEAD && size < BYTES_AHEAD;)
    {
      char *text = NULL;
      PpRow line = { 0 };

      if (!read_line (self, &text, &line.line, error) || !finish_row (self, &text, line.line, error))
        return FALSE;
      if (text == NULL)
        break;
      if (*text == '\0' || (is_comment (text) && !(at_top && g_ascii_isalpha (text[strspn (text, "# ")]))))
        continue;
      at_top = at_top && is_comment (text);
      size += strlen (text);
      line.owned_text = g_strdup (text + at_top);
      g_ptr_array_add (lines, g_memdup2 (&line, sizeof line));
    }
  return TRUE;
}

const PpRow *
pp_table_peek (const PpTable *self, int place)
{
  return pp_table_layout_row (&self->layout, place);
}

/* Takes the reader, which may be NULL. */
static PpTable *
start_table (PpTextReader *reader, GError **error)
{
  if (reader == NULL)
    return NULL;

  g_autoptr (PpTable) self = g_new0 (PpTable, 1);
  g_autoptr (GPtrArray) lines = g_ptr_array_new_with_free_func ((GDestroyNotify) pp_row_free);

  self->reader = reader;
  self->joined_lines = g_string_new (NULL);
  if (!read_ahead (self, lines, error))
    return NULL;
  self->layout = pp_table_layout_find (lines);
  if (pp_table_peek (self, 0) == NULL)
    {
      pp_table_fail (self, 0, error, "%s",
                     self->layout.rows->len == 0
                       ? "The file is empty."
                       : "The file has no rows of numbers. Cells must hold plain numbers, with no units.");
      return NULL;
    }
  self->headings_place = pp_headings_find_place (&self->layout);
  self->max_cells = self->headings_place != 0 && self->layout.delimiter == ','
                      ? pp_table_peek (self, self->headings_place)->n_cells
                      : G_MAXUINT;
  return g_steal_pointer (&self);
}

PpTable *
pp_table_open (const char *path, guint64 max_bytes, GError **error)
{
  return start_table (pp_text_reader_open (path, max_bytes, error), error);
}

PpTable *
pp_table_new (const char *name, const void *bytes, gsize size, guint64 max_bytes, GError **error)
{
  return start_table (pp_text_reader_new (name, bytes, size, max_bytes, error), error);
}

void
pp_table_free (PpTable *self)
{
  if (self == NULL)
    return;
  pp_text_reader_free (self->reader);
  g_clear_pointer (&self->layout.rows, g_ptr_array_unref);
  g_string_free (self->joined_lines, TRUE);
  pp_row_clear (&self->row);
  g_free (self);
}

gboolean
pp_table_has_more_rows (const PpTable *self, guint64 count)
{
  const PpRow *first = pp_table_peek (self, 0);
  gsize shortest = G_MAXSIZE;

  for (int place = 0; pp_table_peek (self, place) != NULL; place++)
    {
      const PpRow *row = pp_table_peek (self, place);
      gsize size = row->n_cells;

      for (guint i = 0; i < row->n_cells; i++)
        size += strlen (row->cells[i]);
      shortest = MIN (shortest, size);
    }
  return pp_text_reader_has_more_lines (self->reader, count + (guint64) first->line - 1, shortest);
}

int
pp_table_get_headings_place (const PpTable *self)
{
  return self->headings_place;
}

gboolean
pp_table_is_numeric (const PpTable *self, int column)
{
  return column >= 0 && column < 64 && (self->layout.numeric_columns >> column & 1) != 0;
}

gboolean
pp_table_find_column (const PpTable *self, const char *name, int *column, GError **error)
{
  if (self->headings_place == 0)
    return pp_table_fail (self, 0, error, "There is no row of headings to find the column '%s' in.", name);

  const PpRow *headings = pp_table_peek (self, self->headings_place);
  guint count = pp_headings_match (headings, name, column);
  g_autoptr (GString) list = g_string_new (NULL);

  if (count == 1)
    return TRUE;
  for (guint i = 0; i < headings->n_cells; i++)
    g_string_append_printf (list, "%s'%s'", i > 0 ? ", " : "", headings->cells[i]);
  return pp_table_fail (self, headings->line, error, "%s column is named '%s'. The headings are %s.",
                        count == 0 ? "No" : "More than one", name, list->str);
}

static gboolean
check_width (const PpTable *self, const PpRow *row, GError **error)
{
  return row->n_cells <= self->max_cells
         || pp_table_fail (
           self, row->line, error,
           "The row has %u cells under %u headings. If commas are part of its numbers or text, "
           "put those in quotes, or separate the cells with semicolons. If line %d is a title, add a row of "
           "headings below it.",
           row->n_cells, self->max_cells, pp_table_peek (self, self->headings_place)->line);
}

static gboolean
scan_pair (const PpTable *self, const char *text, const int columns[2], double values[2])
{
  const PpTableLayout *layout = &self->layout;

  if (columns == NULL || layout->delimiter == layout->decimal_mark)
    return FALSE;

  guint n_cells = pp_row_scan_pair (text, layout->delimiter, layout->decimal_mark, columns, values);

  return n_cells > 0 && n_cells <= self->max_cells;
}

gboolean
pp_table_next_pair (PpTable *self, const int columns[2], double values[2], const PpRow **row, GError **error)
{
  char *text = NULL;

  *row = pp_table_peek (self, self->next_place);
  if (*row != NULL)
    {
      self->next_place++;
      return check_width (self, *row, error);
    }
  for (self->row.n_cells = 0; self->row.n_cells == 0;)
    {
      if (!read_line (self, &text, &self->row.line, error))
        return FALSE;
      if (text == NULL)
        return TRUE;
      if (scan_pair (self, text, columns, values))
        break;
      if (!finish_row (self, &text, self->row.line, error))
        return FALSE;
      if (!is_comment (text))
        pp_row_split (&self->row, text, self->layout.delimiter);
    }
  *row = &self->row;
  return check_width (self, *row, error);
}

gboolean
pp_table_next (PpTable *self, const PpRow **row, GError **error)
{
  return pp_table_next_pair (self, NULL, NULL, row, error);
}

gboolean
pp_table_parse_number (const PpTable *self, const char *cell, double *value)
{
  return pp_decimal_parse (cell, self->layout.decimal_mark, value);
}

gboolean
pp_table_get_number (const PpTable *self, const PpRow *row, int column, double *value, GError **error)
{
  const char *cell = pp_row_get_cell (row, column);

  if (pp_table_parse_number (self, cell, value))
    return TRUE;

  const char *heading =
    self->headings_place != 0 ? pp_row_get_cell (pp_table_peek (self, self->headings_place), column) : "";
  g_autofree char *where =
    *heading != '\0' ? g_strdup_printf ("column '%s'", heading) : g_strdup_printf ("column %d", column + 1);

  if (*cell == '\0')
    return pp_table_fail (self, row->line, error, "The cell in %s is empty. It needs a number.", where);
  if (pp_decimal_is_ambiguous (cell, ',') || pp_decimal_is_ambiguous (cell, '.'))
    return pp_table_fail (
      self, row->line, error,
      "'%s' in %s could be thousands or decimals. Save the file with decimal points and no "
      "thousands separators.",
      cell, where);
  return pp_table_fail (self, row->line, error, "'%s' in %s is not a number.", cell, where);
}
