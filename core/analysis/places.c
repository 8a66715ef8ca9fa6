#include "core/analysis/places.h"

#include "core/base/error.h"
#include "core/items/method.h"
#include "core/text/ini.h"

#include <math.h>

/* 1/6 typed as 0.17 is still that point. */
#define ROUNDING 0.0051

#define GIVE_POSITIONS "Give each reading its position, in columns pos_x and pos_y."

/* Crosstalk numbers its points apart, and no file holds its patterns. */
static gboolean
numbers_points (const PpItemSpec *spec)
{
  return spec->points->len > 1 && !(spec->method->keys & PP_KEY_BOX);
}

/* 0 for a name that is no number. A spreadsheet may have made 3 into 3.0. */
static guint
number_in (const char *name)
{
  static const char *const prefixes[] = { "point", "p", "#", "" };
  double number = 0;
  gsize i = 0;

  while (g_ascii_strncasecmp (name, prefixes[i], strlen (prefixes[i])) != 0)
    i++;
  name += strlen (prefixes[i]);
  if (!pp_ini_parse_number (name + strspn (name, " _"), &number) || number != floor (number))
    return 0;
  return (guint) CLAMP (number, 0, G_MAXINT);
}

/* Leaves `point` as NANs if the model numbers no points. */
static gboolean
find_numbered (const PpModel *model, guint number, PpPoint *point, GError **error)
{
  guint most = 0;

  for (guint i = 0; i < model->items->len; i++)
    {
      const PpItemSpec *spec = model->items->pdata[i];

      if (!numbers_points (spec))
        continue;
      most = MAX (most, spec->points->len);
      if (number > spec->points->len)
        continue;

      PpPoint own = g_array_index (spec->points, PpPoint, number - 1);

      if (!isnan (point->x) && !pp_point_equal (*point, own))
        return pp_fail (error, PP_ERROR_INPUT, "Model %s has more than one point %u. " GIVE_POSITIONS,
                        model->name, number);
      *point = own;
    }
  return most == 0 || number <= most
         || pp_fail (error, PP_ERROR_INPUT,
                     "There is a point %u, but model %s has %u points, so the numbers are not the "
                     "model's. " GIVE_POSITIONS,
                     number, model->name, most);
}

static double
distance (PpPoint a, PpPoint b)
{
  return fmax (fabs (a.x - b.x), fabs (a.y - b.y));
}

static PpPoint
unround (const PpModel *model, PpPoint typed)
{
  PpPoint nearest = PP_CENTER;

  for (guint i = 0; i < model->items->len; i++)
    {
      const GArray *points = ((const PpItemSpec *) model->items->pdata[i])->points;

      for (guint j = 0; j < points->len; j++)
        if (distance (typed, g_array_index (points, PpPoint, j)) < distance (typed, nearest))
          nearest = g_array_index (points, PpPoint, j);
    }
  return distance (typed, nearest) <= ROUNDING ? nearest : typed;
}

/* With no points to go by, the one spot that a file names is as good as the center. */
static gboolean
names_one_spot (const PpPatchSet *readings)
{
  const PpPatch *first = readings->patches->len > 0 ? readings->patches->pdata[0] : NULL;

  for (guint i = 0; i < readings->patches->len; i++)
    if (g_strcmp0 (((const PpPatch *) readings->patches->pdata[i])->point, first->point) != 0)
      return FALSE;
  return TRUE;
}

PpPatchSet *
pp_places_resolve (const PpPatchSet *readings, const PpModel *model, GError **error)
{
  g_autoptr (PpPatchSet) placed = pp_patch_set_new ();
  gboolean all_at_center = model->items->len == 0 && names_one_spot (readings);

  placed->is_absolute = readings->is_absolute;
  for (guint i = 0; i < readings->patches->len; i++)
    {
      PpPatch patch = *(const PpPatch *) readings->patches->pdata[i];
      PpPoint point = { patch.at_x, patch.at_y };

      if (!isnan (point.x))
        point = unround (model, point);
      else if (all_at_center || pp_patch_is_at_center (&patch))
        point = PP_CENTER;
      else if (number_in (patch.point) > 0 && !find_numbered (model, number_in (patch.point), &point, error))
        return NULL;
      patch.at_x = point.x;
      patch.at_y = point.y;
      patch.point = isnan (point.x) ? patch.point : NULL;
      pp_patch_set_add (placed, &patch);
    }
  return g_steal_pointer (&placed);
}
