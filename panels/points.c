#include "panels/points.h"

#include <string.h>

/* A negative number of millimeters counts from the far edge. */
static gboolean
parse_coordinate (const char *word, const char *unit, double length_mm, double *fraction)
{
  double number = 0;

  if (!pp_ini_parse_number (word, &number))
    return FALSE;
  if (g_str_equal (unit, "mm"))
    *fraction = number / length_mm + (number < 0 ? 1 : 0);
  else
    *fraction = g_str_equal (unit, "%") ? number / 100 : number;
  return *fraction >= 0 && *fraction <= 1;
}

/* Cuts the unit off `word`, or takes it from the next word. */
static const char *
take_unit (char *word, const char *next, gsize *words_used)
{
  static const char *const units[] = { "mm", "%" };

  *words_used = 1;
  for (gsize i = 0; i < G_N_ELEMENTS (units); i++)
    {
      gsize length = strlen (word);
      gsize unit_length = strlen (units[i]);

      if (length > unit_length && g_ascii_strcasecmp (word + length - unit_length, units[i]) == 0)
        word[length - unit_length] = '\0';
      else if (next != NULL && g_ascii_strcasecmp (next, units[i]) == 0)
        *words_used = 2;
      else
        continue;
      return units[i];
    }
  return "";
}

/* Coordinates alternate between x and y. */
static gboolean
read_coordinates (PpIniGroup *group, const char *key, const PpGeometry *geometry, double *fractions,
                  gsize count, GError **error)
{
  g_auto (GStrv) words = pp_ini_get_words (group, key);
  gsize next = 0;
  gsize found = 0;

  for (; found < count && words[next] != NULL; found++)
    {
      gsize used = 0;
      const char *unit = take_unit (words[next], words[next + 1], &used);

      if (!parse_coordinate (words[next], unit, found % 2 == 0 ? geometry->width_mm : geometry->height_mm,
                             &fractions[found]))
        return pp_ini_fail (
          group, key, error,
          "'%s%s' is no position inside the active area. Write it as 0.25, 1/4, 25%%, 10mm or, "
          "from the far edge, -10mm.",
          words[next], unit);
      next += used;
    }
  if (found < count || words[next] != NULL)
    return pp_ini_fail (group, key, error, "'%s' needs %s.", key,
                        count == 2 ? "two positions: x and y"
                                   : "four positions: left, top, right and bottom");
  return TRUE;
}

gboolean
pp_points_read_group (PpIniGroup *group, const PpGeometry *geometry, GArray *points, GError **error)
{
  if (group->name == NULL)
    return pp_ini_fail (group, NULL, error, "A set of points needs a name for items to use: [points five].");
  if (group->entries->len == 0 || group->entries->len > PP_POINTS_MAX)
    return pp_ini_fail (group, NULL, error, "A set needs 1 to %d points, such as '1 = 1/4 1/4'.",
                        PP_POINTS_MAX);
  for (guint i = 0; i < group->entries->len; i++)
    {
      const PpIniEntry *entry = group->entries->pdata[i];
      g_autofree char *expected_key = g_strdup_printf ("%u", i + 1);
      double xy[2] = { 0, 0 };

      if (!g_str_equal (entry->key, expected_key))
        return pp_ini_fail (group, entry->key, error,
                            "Points are numbered from 1, in order: expected '%s', not '%s'.", expected_key,
                            entry->key);
      if (!read_coordinates (group, entry->key, geometry, xy, 2, error))
        return FALSE;

      PpPoint point = { xy[0], xy[1] };

      for (guint earlier = 0; earlier < points->len; earlier++)
        if (pp_point_equal (point, g_array_index (points, PpPoint, earlier)))
          return pp_ini_fail (group, entry->key, error, "Point %u is the same as point %u.", i + 1,
                              earlier + 1);
      g_array_append_val (points, point);
    }
  return TRUE;
}

gboolean
pp_points_read_box (PpIniGroup *group, const char *key, const PpGeometry *geometry, PpRect *box,
                    GError **error)
{
  double sides[4] = { 0, 0, 0, 0 };

  if (pp_ini_get_entry (group, key) == NULL)
    return TRUE;
  if (!read_coordinates (group, key, geometry, sides, 4, error))
    return FALSE;
  if (sides[0] >= sides[2] || sides[1] >= sides[3])
    return pp_ini_fail (group, key, error,
                        "The box is empty. Give its left, top, right and bottom, in that order.");
  *box = (PpRect){ sides[0], sides[1], sides[2], sides[3] };
  return TRUE;
}
