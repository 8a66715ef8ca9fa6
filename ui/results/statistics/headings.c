#include "ui/results/statistics/headings.h"

#include "core/table/table.h"

#include <math.h>

#define MOST_HEADINGS 64

static gboolean
has_fractions (const PpTable *table, int column)
{
  const PpRow *row;
  double value;

  for (int place = 0; (row = pp_table_peek (table, place)) != NULL; place++)
    if (pp_table_parse_number (table, pp_row_get_cell (row, column), &value) && value != round (value))
      return TRUE;
  return FALSE;
}

/* How much a column looks like measurements, and not like the numbers of samples. */
static int
rate_column (const PpTable *table, int column, const char *heading)
{
  g_autofree char *simple = pp_heading_simplify (heading);

  if (g_str_equal (simple, "value"))
    return 3;
  return pp_table_is_numeric (table, column) ? 1 + has_fractions (table, column) : 0;
}

GStrv
pp_headings_read (const char *path, char **value_column, GError **error)
{
  g_autoptr (PpTable) table = pp_table_open (path, PP_MIB (4096), error);
  g_autoptr (GStrvBuilder) headings = g_strv_builder_new ();
  int place = table != NULL ? pp_table_get_headings_place (table) : 0;
  const PpRow *row = place != 0 ? pp_table_peek (table, place) : NULL;
  const char *guess = "value";
  int best = 1;

  if (table == NULL)
    return NULL;
  for (guint i = 0; row != NULL && i < MIN (row->n_cells, MOST_HEADINGS); i++)
    {
      int rating = rate_column (table, (int) i, row->cells[i]);

      if (*row->cells[i] == '\0')
        continue;
      g_strv_builder_add (headings, row->cells[i]);
      if (rating >= best)
        guess = row->cells[i];
      best = MAX (best, rating);
    }
  if (*value_column == NULL)
    *value_column = g_strdup (guess);
  return g_strv_builder_end (headings);
}
