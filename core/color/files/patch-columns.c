#include "core/color/files/patch-columns.h"

#include <math.h>
#include <string.h>

#define CD_M2_PER_FOOT_LAMBERT 3.4262591

typedef struct
{
  const PpTable *table;
  const PpRow *row;
  GStrv names;  /* simplified, each between two spaces */
  int repeated; /* a column that means the same as an earlier one, or -1 */
} Headings;

static gboolean
is_one_of (const Headings *self, int column, const char *names)
{
  return column >= 0 && (guint) column < self->row->n_cells && strstr (names, self->names[column]) != NULL;
}

static int
find_from (const Headings *self, int start, const char *names)
{
  for (int i = start; (guint) i < self->row->n_cells; i++)
    if (is_one_of (self, i, names))
      return i;
  return -1;
}

static int
find_only (Headings *self, const char *names)
{
  int first = find_from (self, 0, names);

  self->repeated = MAX (self->repeated, find_from (self, first + 1, names));
  return first;
}

/* The first column headed by just that letter, in that case. */
static int
find_letter (const Headings *self, char letter)
{
  char name[] = { ' ', g_ascii_tolower (letter), ' ', '\0' };
  int column = find_from (self, 0, name);

  while (column >= 0 && self->row->cells[column][0] != letter)
    column = find_from (self, column + 1, name);
  return column;
}

static void
use_tristimulus (PpPatchColumns *columns, int X, int Y, int Z)
{
  columns->X = X;
  columns->luminance = Y;
  columns->Z = Z;
}

/* Letter case tells X, Y, Z from x, y, Y where it must. Where a file has lost it, their order does. */
static void
find_light (Headings *self, PpPatchColumns *columns)
{
  int luminance = find_only (self, " lv l lum luminance brightness lvcdm2 luminancecdm2 ycdm2 cdm2 nits ");
  int x = find_from (self, 0, " x xyzx ciex ");
  int y = find_from (self, 0, " y xyzy ciey ");
  int z = find_only (self, " z xyzz ");
  int other_y = find_from (self, y + 1, " y ");
  int capital_x = find_letter (self, 'X');
  int capital_y = find_letter (self, 'Y');
  int small_y = find_letter (self, 'y');
  gboolean has_case = capital_y >= 0 && small_y >= 0;

  if (is_one_of (self, z - 2, " x xyzx ") && is_one_of (self, z - 1, " y xyzy ")
      && (self->row->cells[z][0] != 'z' || (luminance < 0 && other_y < 0)))
    use_tristimulus (columns, z - 2, z - 1, z);
  else if (z >= 0 && capital_x >= 0 && capital_y >= 0 && (has_case || other_y < 0))
    use_tristimulus (columns, capital_x, capital_y, z);
  else if (x >= 0 && (luminance >= 0 || other_y >= 0))
    {
      columns->x = find_only (self, " x ciex ");
      columns->y = has_case ? small_y : other_y == x + 1 ? other_y : y;
      columns->luminance = luminance >= 0 ? luminance : columns->y == y ? other_y : y;
    }
  else if (x < 0 && z < 0)
    columns->luminance = luminance >= 0 ? luminance : find_only (self, " y ");
}

/* What stands in brackets in a heading, or in the row of units below it. Lowercase, with no spaces. */
static char *
unit_of (const Headings *self, int column)
{
  const char *bracket = strpbrk (self->row->cells[column], "([");
  const PpRow *last = pp_table_peek (self->table, -1);
  const char *text = bracket != NULL ? bracket : last != self->row ? pp_row_get_cell (last, column) : "";

  if (strchr (text, '%') != NULL || strchr (self->row->cells[column], '%') != NULL)
    return g_strdup ("percent");
  return pp_heading_simplify (text + strspn (text, "(["));
}

static gboolean
read_luminance_unit (const Headings *self, PpPatchColumns *columns, GError **error)
{
  g_autofree char *unit = unit_of (self, columns->luminance);
  g_autofree char *word = g_strconcat (" ", unit, " ", NULL);

  if (*unit == '\0')
    columns->luminance_factor = is_one_of (self, columns->luminance, " y xyzy l ") ? 0 : 1;
  else if (strstr (" cdm2 cdsqm nit nits nt ", word) != NULL)
    columns->luminance_factor = 1;
  else if (strstr (" fl ftl ", word) != NULL)
    columns->luminance_factor = CD_M2_PER_FOOT_LAMBERT;
  else if (strstr (" percent relative rel normalized au ", word) != NULL)
    columns->luminance_factor = NAN;
  else
    return pp_table_fail (self->table, self->row->line, error,
                          "The luminance's unit '%s' is not known. Use cd/m2, fL or %%.", unit);
  return TRUE;
}

/* As in "R (%)" or "gray (10 bit)". */
static double
stated_full_level (const Headings *self, int column)
{
  g_autofree char *unit = unit_of (self, column);
  char *end = NULL;
  guint64 bits = g_ascii_strtoull (unit, &end, 10);

  if (g_str_equal (unit, "percent"))
    return 100;
  return bits >= 1 && bits <= 16 && g_str_has_prefix (end, "bit") ? (double) ((1U << bits) - 1) : 0;
}

static gboolean
find_colors (Headings *self, PpPatchColumns *columns)
{
  int *rgb = columns->rgb;

  rgb[0] = find_only (self, " r red rgbr ");
  rgb[1] = find_only (self, " g green rgbg ");
  rgb[2] = find_only (self, " b blue rgbb ");
  if (MAX (rgb[0], MAX (rgb[1], rgb[2])) < 0)
    rgb[0] = rgb[1] = rgb[2] = find_only (self, " gray grey graylevel greylevel level code ");
  if (MIN (rgb[0], MIN (rgb[1], rgb[2])) >= 0)
    {
      columns->full_level = stated_full_level (self, rgb[0]);
      return TRUE;
    }
  rgb[0] = rgb[1] = rgb[2] = -1;
  columns->name = find_only (self, " patch color colour pattern ");
  if (columns->name < 0)
    columns->name = find_only (self, " name patchname ");
  return columns->name >= 0;
}

static gboolean
assign_columns (Headings *self, PpPatchColumns *columns, GError **error)
{
  const PpTable *table = self->table;
  int line = self->row->line;

  find_light (self, columns);
  columns->point = find_only (self, " point position location spot ");
  columns->at_x = find_only (self, " atx posx xpos positionx xposition pointx ");
  columns->at_y = find_only (self, " aty posy ypos positiony yposition pointy ");
  if (columns->luminance < 0 || (columns->x < 0) != (columns->y < 0))
    return pp_table_fail (
      table, line, error,
      "The headings name no readings. Use X, Y, Z; or x, y, Y; or x, y, Lv; or Lv alone.");
  if (!find_colors (self, columns))
    return pp_table_fail (
      table, line, error,
      "The headings do not say what was shown. Use R, G, B; or gray; or patch, with names "
      "such as white.");
  if ((columns->at_x < 0) != (columns->at_y < 0))
    return pp_table_fail (table, line, error, "A position needs both pos_x and pos_y.");
  if (self->repeated >= 0)
    return pp_table_fail (table, line, error, "The column '%s' means the same as an earlier one. Keep one.",
                          self->row->cells[self->repeated]);
  return read_luminance_unit (self, columns, error);
}

gboolean
pp_patch_columns_find (const PpTable *table, PpPatchColumns *columns, GError **error)
{
  int place = pp_table_get_headings_place (table);
  const PpRow *row = pp_table_peek (table, place);
  g_auto (GStrv) names = g_new0 (char *, row->n_cells + 1);

  if (place == 0)
    return pp_table_fail (table, row->line, error, "The table needs a row of headings, such as R,G,B,X,Y,Z.");
  for (guint i = 0; i < row->n_cells; i++)
    {
      g_autofree char *name = pp_heading_simplify (row->cells[i]);

      names[i] = g_strconcat (" ", name, " ", NULL);
    }
  *columns = (PpPatchColumns){ .name = -1, .x = -1, .y = -1, .X = -1, .Z = -1, .luminance = -1 };
  return assign_columns (&(Headings){ table, row, names, -1 }, columns, error);
}
