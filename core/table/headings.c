#include "core/table/headings.h"

#include <string.h>

char *
pp_heading_simplify (const char *heading)
{
  g_autofree char *valid = g_utf8_make_valid (heading, (gssize) strcspn (heading, "(["));
  g_autofree char *normal = g_utf8_normalize (valid, -1, G_NORMALIZE_NFKC);
  GString *simple = g_string_new (NULL);

  for (const char *c = normal; *c != '\0'; c = g_utf8_next_char (c))
    if (g_unichar_isalnum (g_utf8_get_char (c)))
      g_string_append_unichar (simple, g_unichar_tolower (g_utf8_get_char (c)));
  return g_string_free (simple, FALSE);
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
  g_autofree char *label = pp_heading_simplify (row->cells[0]);

  return row->n_cells == 2 && (g_str_has_suffix (row->cells[0], ":") || g_strv_contains (labels, label));
}

/* A row is not taken for headings if it is a title: a single cell, or a label and its value, over more
 * columns than that. */
int
pp_headings_find_place (const PpTableLayout *layout)
{
  const PpRow *last = pp_table_layout_row (layout, -1);
  const PpRow *above = pp_table_layout_row (layout, -2);

  if (last == NULL)
    return 0;

  int place = above != NULL && above->n_cells >= last->n_cells && holds_units (last) ? -2 : -1;
  const PpRow *row = pp_table_layout_row (layout, place);
  guint64 numeric = layout->numeric_columns;
  gboolean is_title =
    (row->n_cells == 1 && numeric > 1) || (is_label_and_value (row) && (numeric & 1) != 0 && numeric > 3);

  return is_title ? 0 : place;
}

static guint
count_matches (const PpRow *headings, const char *name, gboolean exactly, int *column)
{
  g_autofree char *wanted = exactly ? g_strdup (name) : pp_heading_simplify (name);
  guint count = 0;

  for (guint i = 0; i < headings->n_cells && *wanted != '\0'; i++)
    {
      g_autofree char *simple = exactly ? NULL : pp_heading_simplify (headings->cells[i]);

      if (g_str_equal (exactly ? headings->cells[i] : simple, wanted) && count++ == 0)
        *column = (int) i;
    }
  return count;
}

guint
pp_headings_match (const PpRow *headings, const char *name, int *column)
{
  guint count = count_matches (headings, name, TRUE, column);

  return count > 0 ? count : count_matches (headings, name, FALSE, column);
}
