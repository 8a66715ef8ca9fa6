#include "core/color/files/patch-table.h"

#include "core/base/number.h"
#include "core/color/files/patch-columns.h"
#include "core/text/ini.h"

#include <math.h>
#include <string.h>

#define MAX_READINGS 200000
#define MAX_MAGNITUDE 1e9

static const struct
{
  const char *name;
  const char *letter;
  PpPatchRgb rgb;
} named_colors[] = {
  { "white", "w", { 1, 1, 1 } },   { "black", "k", { 0, 0, 0 } },  { "red", "r", { 1, 0, 0 } },
  { "green", "g", { 0, 1, 0 } },   { "blue", "b", { 0, 0, 1 } },   { "cyan", "c", { 0, 1, 1 } },
  { "magenta", "m", { 1, 0, 1 } }, { "yellow", "y", { 1, 1, 0 } },
};

typedef struct
{
  PpTable *table;
  PpPatchColumns columns;
  const PpRow *row;
} Reader;

/* "gray 50%" or "gray 512/1023". A bare code would not say of how many. */
static gboolean
parse_gray (const char *name, double *level)
{
  if (g_ascii_strncasecmp (name, "gray", 4) != 0 && g_ascii_strncasecmp (name, "grey", 4) != 0)
    return FALSE;

  g_autoptr (GString) fraction = g_string_new (name + 4);

  g_string_replace (fraction, "%", "/100", 1);
  return strchr (fraction->str, '/') != NULL && pp_ini_parse_number (fraction->str, level) && *level >= 0
         && *level <= 1;
}

static gboolean
read_name (const Reader *self, PpPatchRgb *rgb, GError **error)
{
  const char *name = pp_row_get_cell (self->row, self->columns.name);
  g_autofree char *word = pp_heading_simplify (name);
  double level = 0;

  for (gsize i = 0; i < G_N_ELEMENTS (named_colors); i++)
    if (strpbrk (name, "([") == NULL
        && (g_str_equal (word, named_colors[i].name) || g_str_equal (word, named_colors[i].letter)))
      {
        *rgb = named_colors[i].rgb;
        return TRUE;
      }
  if (!parse_gray (name, &level))
    return pp_table_fail (self->table, self->row->line, error,
                          "The patch '%s' is not known. Use white, black, red, green, blue, cyan, magenta, "
                          "yellow, or a gray such as 'gray 50%%' or 'gray 512/1023'.",
                          name);
  *rgb = (PpPatchRgb){ level, level, level };
  return TRUE;
}

static gboolean
read_within (const Reader *self, int column, double min, double max, double *value, GError **error)
{
  const PpRow *headings = pp_table_peek (self->table, pp_table_get_headings_place (self->table));

  if (!pp_table_get_number (self->table, self->row, column, value, error))
    return FALSE;
  return (*value >= min && *value <= max)
         || pp_table_fail (self->table, self->row->line, error, "'%s' must be from %s to %s, but is %s.",
                           headings->cells[column], pp_number_short (min).text, pp_number_short (max).text,
                           self->row->cells[column]);
}

/* In the file's own scale. */
static gboolean
read_color (const Reader *self, PpPatchRgb *rgb, GError **error)
{
  const int *columns = self->columns.rgb;
  double full = self->columns.full_level > 0 ? self->columns.full_level : G_MAXUINT16;

  if (self->columns.name >= 0)
    return read_name (self, rgb, error);
  return read_within (self, columns[0], 0, full, &rgb->r, error)
         && read_within (self, columns[1], 0, full, &rgb->g, error)
         && read_within (self, columns[2], 0, full, &rgb->b, error);
}

/* Both cells may be empty, or hold the dashes that a meter shows on a patch too dark for a color. */
static gboolean
read_fractions (const Reader *self, int x_column, int y_column, double *x, double *y, GError **error)
{
  const char *x_cell = pp_row_get_cell (self->row, x_column);
  const char *y_cell = pp_row_get_cell (self->row, y_column);

  *x = *y = NAN;
  if (x_cell[strspn (x_cell, "-")] == '\0' && y_cell[strspn (y_cell, "-")] == '\0')
    return TRUE;
  return read_within (self, x_column, 0, 1, x, error) && read_within (self, y_column, 0, 1, y, error);
}

static gboolean
read_light (const Reader *self, PpXyz *xyz, GError **error)
{
  const PpPatchColumns *columns = &self->columns;
  PpXy xy;

  if (!read_within (self, columns->luminance, -MAX_MAGNITUDE, MAX_MAGNITUDE, &xyz->Y, error)
      || !read_fractions (self, columns->x, columns->y, &xy.x, &xy.y, error))
    return FALSE;
  /* Deep reds reach 1, and each of the two may be rounded up. */
  if (xy.x + xy.y > 1.002)
    return pp_table_fail (self->table, self->row->line, error,
                          "x and y add up to more than 1, which no color does.");
  *xyz = pp_xyz_from_xy (xy, xyz->Y);
  if (columns->X >= 0
      && !(read_within (self, columns->X, -MAX_MAGNITUDE, MAX_MAGNITUDE, &xyz->X, error)
           && read_within (self, columns->Z, -MAX_MAGNITUDE, MAX_MAGNITUDE, &xyz->Z, error)))
    return FALSE;
  if (columns->luminance_factor > 0)
    *xyz = pp_xyz_scale (*xyz, columns->luminance_factor);
  return TRUE;
}

/* Or NULL. "Center." and a full-width "P3" must not pass for other places. */
static char *
read_point_name (const Reader *self)
{
  g_autofree char *name = pp_text_narrow (pp_row_get_cell (self->row, self->columns.point));

  if (g_str_has_suffix (name, "."))
    name[strlen (name) - 1] = '\0';
  return *name != '\0' ? g_steal_pointer (&name) : NULL;
}

static gboolean
read_rows (Reader *self, GArray *readings, GError **error)
{
  while (pp_table_next (self->table, &self->row, error))
    {
      PpPatch reading = { 0 };

      if (self->row == NULL)
        return TRUE;
      if (readings->len == MAX_READINGS)
        return pp_table_fail (self->table, 0, error, "The table has more than %d readings, the limit.",
                              MAX_READINGS);
      if (!read_color (self, &reading.rgb, error) || !read_light (self, &reading.xyz, error)
          || !read_fractions (self, self->columns.at_x, self->columns.at_y, &reading.at_x, &reading.at_y,
                              error))
        return FALSE;
      reading.point = read_point_name (self);
      g_array_append_val (readings, reading);
    }
  return FALSE;
}

/* Unless the headings say, the highest level in the table must be a usual full scale. */
static gboolean
find_full_level (const Reader *self, const GArray *readings, double *full, GError **error)
{
  static const double usual[] = { 1, 63, 100, 255, 1023, 4095, 65535 };
  double highest = 0;

  *full = self->columns.name >= 0 ? 1 : self->columns.full_level;
  for (guint i = 0; i < readings->len; i++)
    {
      PpPatchRgb rgb = g_array_index (readings, PpPatch, i).rgb;

      highest = fmax (fmax (highest, rgb.r), fmax (rgb.g, rgb.b));
    }
  for (gsize i = 0; *full == 0 && i < G_N_ELEMENTS (usual); i++)
    *full = highest == usual[i] ? highest : 0;
  return *full > 0
         || pp_table_fail (
           self->table, 0, error,
           "The highest level is %s, which does not tell the scale. State it in the heading, as in "
           "'R (%%)' or 'R (10 bit)'.",
           pp_number_short (highest).text);
}

/* With no unit stated, a white of exactly 1 or 100 has been normalized. */
static gboolean
is_absolute (const PpPatchSet *set, double luminance_factor)
{
  for (guint i = 0; luminance_factor == 0 && i < set->patches->len; i++)
    {
      const PpPatch *patch = set->patches->pdata[i];

      if (patch->rgb.r + patch->rgb.g + patch->rgb.b == 3 && (patch->xyz.Y == 1 || patch->xyz.Y == 100))
        return FALSE;
    }
  return !isnan (luminance_factor);
}

static void
clear_reading (gpointer reading)
{
  g_free (((PpPatch *) reading)->point);
}

gboolean
pp_patch_table_read (const char *name, const char *text, PpPatchSet *set, GError **error)
{
  g_autoptr (PpTable) table = pp_table_new (name, text, strlen (text), G_MAXUINT64, error);
  g_autoptr (GArray) readings = g_array_new (FALSE, FALSE, sizeof (PpPatch));
  Reader self = { table };
  double full = 0;

  g_array_set_clear_func (readings, clear_reading);
  if (table == NULL || !pp_patch_columns_find (table, &self.columns, error)
      || !read_rows (&self, readings, error) || !find_full_level (&self, readings, &full, error))
    return FALSE;
  for (guint i = 0; i < readings->len; i++)
    {
      PpPatch *reading = &g_array_index (readings, PpPatch, i);

      reading->rgb = (PpPatchRgb){ reading->rgb.r / full, reading->rgb.g / full, reading->rgb.b / full };
      pp_patch_set_add (set, reading);
    }
  set->is_absolute = is_absolute (set, self.columns.luminance_factor);
  return TRUE;
}
