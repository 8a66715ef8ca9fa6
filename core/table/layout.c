#include "core/table/layout.h"

#include "core/text/decimal.h"

#include <string.h>

#define DELIMITERS "\t;,|"
#define MAX_NUMERIC_COLUMNS 64
/* Spaces also part the words of titles and names, so they must do clearly better than any other delimiter. */
#define SPACE_WEIGHT 0.8

typedef struct
{
  guint64 numeric; /* a bit for each column */
  guint n_cells;
} Shape;

static gboolean
is_number (const char *cell)
{
  double value = 0;

  return pp_decimal_parse (cell, strchr (cell, ',') != NULL ? ',' : '.', &value);
}

/* Such a cell must not make its row pass for a heading, where it would go unnoticed. */
static gboolean
is_missing_number (const char *cell)
{
  static const char *const marks[] = {
    "nan", "-nan", "inf", "-inf", "infinity", "na", "n/a", "null", "#n/a"
  };

  for (gsize i = 0; i < G_N_ELEMENTS (marks); i++)
    if (g_ascii_strcasecmp (cell, marks[i]) == 0)
      return TRUE;
  return cell[0] == '#' && g_str_has_suffix (cell, "!");
}

static Shape
shape_of (const PpRow *row)
{
  Shape shape = { 0, row->n_cells };

  for (guint i = 0; i < MIN (row->n_cells, MAX_NUMERIC_COLUMNS); i++)
    if (is_number (row->cells[i]) || is_missing_number (row->cells[i]))
      shape.numeric |= G_GUINT64_CONSTANT (1) << i;
  return shape;
}

/* Excel's "sep=;" on the first line, or 0. */
static char
declared_delimiter (const GPtrArray *lines)
{
  const char *first = lines->len > 0 ? ((const PpRow *) lines->pdata[0])->owned_text : "";

  first += *first == '"';
  if (g_ascii_strncasecmp (first, "sep=", 4) != 0 || !g_ascii_ispunct (first[4]) || first[4] == '"')
    return '\0';
  return first[4];
}

static GPtrArray *
split_lines (const GPtrArray *lines, char delimiter)
{
  GPtrArray *rows = g_ptr_array_new_with_free_func ((GDestroyNotify) pp_row_free);

  for (guint i = declared_delimiter (lines) != '\0'; i < lines->len; i++)
    {
      const PpRow *line = lines->pdata[i];
      g_autoptr (PpRow) row = pp_row_new (line->owned_text, delimiter, line->line);

      if (row->n_cells > 0)
        g_ptr_array_add (rows, g_steal_pointer (&row));
    }
  return rows;
}

/* The right delimiter leaves the largest share of cells as whole numbers. */
static double
score_line (const PpRow *line, char delimiter)
{
  g_autoptr (PpRow) row = pp_row_new (line->owned_text, delimiter, line->line);
  guint filled = 0;

  if (row->n_cells == 1 && strpbrk (row->cells[0], ", ") != NULL)
    return 0;
  for (guint i = 0; i < MIN (row->n_cells, MAX_NUMERIC_COLUMNS); i++)
    filled += *row->cells[i] != '\0';

  double share = __builtin_popcountll (shape_of (row).numeric) / (double) MAX (filled, 1);

  if (delimiter != ' ')
    return share;
  return share < 1 && strpbrk (line->owned_text, DELIMITERS) != NULL ? 0 : SPACE_WEIGHT * share;
}

static char
guess_delimiter (const GPtrArray *lines)
{
  char best = '\t';
  double best_score = 0;

  for (const char *delimiter = DELIMITERS " "; *delimiter != '\0'; delimiter++)
    {
      double score = 0;

      for (guint i = 0; i < lines->len; i++)
        score += score_line (lines->pdata[i], *delimiter);
      if (score > best_score)
        {
          best_score = score;
          best = *delimiter;
        }
    }
  return best;
}

/* The shape that holds the most numbers in all. */
static Shape
usual_shape (const Shape *shapes, guint n_shapes)
{
  Shape best = { 0 };
  int most = 0;

  for (guint i = 0; i < n_shapes; i++)
    {
      int count = 0;

      for (guint j = i; j < n_shapes; j++)
        count += shapes[j].numeric == shapes[i].numeric && shapes[j].n_cells == shapes[i].n_cells;
      count *= __builtin_popcountll (shapes[i].numeric);
      if (count >= most)
        {
          most = count;
          best = shapes[i];
        }
    }
  return best;
}

/* Back over rows that have a number in one of the columns, or at most `n_label_cells`. */
static guint
rewind_over (const Shape *shapes, guint row, guint64 columns, guint n_label_cells)
{
  while (row > 0 && ((shapes[row - 1].numeric & columns) != 0 || shapes[row - 1].n_cells <= n_label_cells))
    row--;
  return row;
}

static void
find_data (PpTableLayout *self)
{
  guint n_rows = self->rows->len;
  g_autofree Shape *shapes = g_new0 (Shape, n_rows + 1);
  guint first = 0;

  for (guint i = 0; i < n_rows; i++)
    shapes[i] = shape_of (self->rows->pdata[i]);

  Shape usual = usual_shape (shapes, n_rows);

  self->numeric_columns = usual.numeric;
  self->first_data_row = n_rows;
  if (usual.numeric == 0)
    return;
  while ((shapes[first].numeric & usual.numeric) != usual.numeric || shapes[first].n_cells < usual.n_cells)
    first++;

  /* Damaged rows just above that are data too, so that they get reported. They reach up to the headings, or
   * without any, as far as their first number is sound. */
  guint below_headings = rewind_over (shapes, first, usual.numeric, (guint) __builtin_ctzll (usual.numeric));

  if (below_headings > 0 && shapes[below_headings - 1].n_cells >= usual.n_cells)
    self->first_data_row = below_headings;
  else
    self->first_data_row = rewind_over (shapes, first, usual.numeric & -usual.numeric, 0);
}

/* Under a single heading, 74,03 is one number and not two. */
static gboolean
is_one_column_of_decimal_commas (const PpTableLayout *self)
{
  gboolean any_comma = FALSE;

  if (self->delimiter != ',' || self->first_data_row == 0
      || ((const PpRow *) self->rows->pdata[self->first_data_row - 1])->n_cells != 1)
    return FALSE;
  for (guint i = self->first_data_row; i < self->rows->len; i++)
    {
      const PpRow *row = self->rows->pdata[i];
      g_autofree char *joined = g_strconcat (row->cells[0], ",", pp_row_get_cell (row, 1), NULL);

      if (row->n_cells > 2 || !is_number (joined))
        return FALSE;
      any_comma |= row->n_cells == 2;
    }
  return any_comma;
}

static char
find_decimal_mark (const PpTableLayout *self)
{
  guint commas = 0;
  guint points = 0;
  gboolean any_comma = FALSE;

  for (guint i = self->first_data_row; i < self->rows->len; i++)
    {
      const PpRow *row = self->rows->pdata[i];

      for (guint j = 0; j < row->n_cells; j++)
        {
          const char *mark = NULL;

          for (const char *c = row->cells[j]; *c != '\0'; c++)
            mark = *c == ',' || *c == '.' ? c : mark;
          if (mark == NULL || !is_number (row->cells[j]) || strchr (row->cells[j], *mark) != mark)
            continue;
          any_comma |= *mark == ',';
          if (!pp_decimal_is_ambiguous (row->cells[j], *mark))
            *(*mark == ',' ? &commas : &points) += 1;
        }
    }
  /* Spreadsheets write semicolons because the comma is the decimal mark. */
  return commas > points || (self->delimiter == ';' && any_comma && points == 0) ? ',' : '.';
}

static PpTableLayout
lay_out (const GPtrArray *lines, char delimiter)
{
  PpTableLayout self = { .delimiter = delimiter, .rows = split_lines (lines, delimiter) };

  find_data (&self);
  self.decimal_mark = find_decimal_mark (&self);
  return self;
}

PpTableLayout
pp_table_layout_find (const GPtrArray *lines)
{
  char declared = declared_delimiter (lines);

  if (declared != '\0')
    return lay_out (lines, declared);

  PpTableLayout self = lay_out (lines, guess_delimiter (lines));

  if (!is_one_column_of_decimal_commas (&self))
    return self;
  g_ptr_array_unref (self.rows);
  return lay_out (lines, ';');
}

const PpRow *
pp_table_layout_row (const PpTableLayout *self, int place)
{
  int index = (int) self->first_data_row + place;

  return index >= 0 && (guint) index < self->rows->len ? self->rows->pdata[index] : NULL;
}
