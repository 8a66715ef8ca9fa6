#include "core/text/table.h"

#include "core/text/decimal.h"
#include "core/text/table-layout.h"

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
  int index = (int) self->layout.first_data_row + place;

  return index >= 0 && (guint) index < self->layout.rows->len ? self->layout.rows->pdata[index] : NULL;
}

static gboolean
is_unit (const char *cell)
{
  static const char *const units[] = { "",         "-",     "%",   "s",  "sec",   "second", "seconds",
                                       "sequence", "ms",    "us",  "µs", "μs",    "ns",     "v",
                                       "volt",     "volts", "mv",  "uv", "µv",    "mm",     "cm",
                                       "m",        "kg",    "g",   "k",  "cd/m2", "cd/m²",  "cd/m^2",
                                       "nit",      "nits",  "lux", "lx", "code",  "counts", "percent",
                                       "a.u.",     NULL };
  g_autofree char *lower = g_ascii_strdown (cell, -1);

  return *cell == '(' || *cell == '[' || g_strv_contains (units, lower);
}

static gboolean
holds_units (const PpRow *row)
{
  guint n_units = 0;

  for (guint i = 0; i < row->n_cells; i++)
    n_units += is_unit (row->cells[i]) != FALSE;
  return 2 * n_units >= row->n_cells;
}

/* Such as "Model,XYZ" or "Taken by:,Line 1". */
static gboolean
is_label_and_value (const PpRow *row)
{
  static const char *const labels[] = { "model", "serial",  "serialnumber", "date",       "operator",
                                        "title", "name",    "device",       "instrument", "source",
                                        "label", "comment", "note",         NULL };
  g_autofree char *label = pp_table_simplify_heading (row->cells[0]);

  return row->n_cells == 2 && (g_str_has_suffix (row->cells[0], ":") || g_strv_contains (labels, label));
}

/* A row is not taken for headings if it is a title: a single cell, or a label and its value, over more
 * columns than that. */
static void
find_headings (PpTable *self)
{
  const PpRow *last = pp_table_peek (self, -1);
  const PpRow *above = pp_table_peek (self, -2);

  self->max_cells = G_MAXUINT;
  if (last == NULL)
    return;

  int place = above != NULL && above->n_cells >= last->n_cells && holds_units (last) ? -2 : -1;
  guint n_headings = pp_table_peek (self, place)->n_cells;

  if ((n_headings == 1 && self->layout.numeric_columns > 1)
      || (is_label_and_value (pp_table_peek (self, place)) && pp_table_is_numeric (self, 0)
          && self->layout.numeric_columns > 3))
    return;
  self->headings_place = place;
  if (self->layout.delimiter == ',')
    self->max_cells = n_headings;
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
  find_headings (self);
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

char *
pp_table_simplify_heading (const char *heading)
{
  g_autofree char *valid = g_utf8_make_valid (heading, (gssize) strcspn (heading, "(["));
  g_autofree char *normal = g_utf8_normalize (valid, -1, G_NORMALIZE_NFKC);
  GString *simple = g_string_new (NULL);

  for (const char *c = normal; *c != '\0'; c = g_utf8_next_char (c))
    if (g_unichar_isalnum (g_utf8_get_char (c)))
      g_string_append_unichar (simple, g_unichar_tolower (g_utf8_get_char (c)));
  return g_string_free (simple, FALSE);
}

static guint
count_matches (const PpRow *headings, const char *name, gboolean exactly, int *column)
{
  g_autofree char *wanted = exactly ? g_strdup (name) : pp_table_simplify_heading (name);
  guint count = 0;

  for (guint i = 0; i < headings->n_cells && *wanted != '\0'; i++)
    {
      g_autofree char *simple = exactly ? NULL : pp_table_simplify_heading (headings->cells[i]);

      if (g_str_equal (exactly ? headings->cells[i] : simple, wanted) && count++ == 0)
        *column = (int) i;
    }
  return count;
}

gboolean
pp_table_find_column (const PpTable *self, const char *name, int *column, GError **error)
{
  if (self->headings_place == 0)
    return pp_table_fail (self, 0, error, "There is no row of headings to find the column '%s' in.", name);

  const PpRow *headings = pp_table_peek (self, self->headings_place);
  guint count = count_matches (headings, name, TRUE, column);
  g_autoptr (GString) list = g_string_new (NULL);

  if (count == 0)
    count = count_matches (headings, name, FALSE, column);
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
