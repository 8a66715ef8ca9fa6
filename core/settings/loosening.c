#include "core/settings/loosening.h"

#include <math.h>
#include <string.h>

static gboolean
has_every_point (const GArray *points, const GArray *wanted)
{
  for (guint i = 0; i < wanted->len; i++)
    {
      gboolean found = FALSE;

      for (guint j = 0; j < points->len && !found; j++)
        found = pp_point_equal (g_array_index (points, PpPoint, j), g_array_index (wanted, PpPoint, i));
      if (!found)
        return FALSE;
    }
  return TRUE;
}

static gboolean
have_same_codes (const GArray *a, const GArray *b)
{
  return a->len == b->len && (a->len == 0 || memcmp (a->data, b->data, a->len * sizeof (int)) == 0);
}

static gboolean
have_same_box (const PpItemSpec *a, const PpItemSpec *b)
{
  return a->box_code == b->box_code && a->box.left == b->box.left && a->box.top == b->box.top
         && a->box.right == b->box.right && a->box.bottom == b->box.bottom;
}

static gboolean
measure_alike (const PpItemSpec *a, const PpItemSpec *b)
{
  return a->method == b->method && a->code == b->code && a->ratio == b->ratio && have_same_box (a, b)
         && have_same_codes (a->codes, b->codes) && has_every_point (a->points, b->points)
         && has_every_point (b->points, a->points);
}

static void
add (GArray *found, PpLooseningKind kind, const PpItemSpec *before, const PpItemSpec *after)
{
  g_array_append_vals (found, &(PpLoosening){ kind, before, after }, 1);
}

static void
compare_item (GArray *found, const PpItemSpec *before, const PpItemSpec *after)
{
  if (!pp_limits_judge_anything (&before->limits))
    return;
  if (after == NULL)
    {
      add (found, PP_LOOSENING_REMOVED, before, NULL);
      return;
    }
  if (!measure_alike (before, after))
    add (found, PP_LOOSENING_METHOD, before, after);
  /* Written so that a limit that has become NAN counts. */
  if (!isnan (before->limits.min) && !(after->limits.min >= before->limits.min))
    add (found, PP_LOOSENING_MIN, before, after);
  if (!isnan (before->limits.max) && !(after->limits.max <= before->limits.max))
    add (found, PP_LOOSENING_MAX, before, after);
}

GArray *
pp_loosening_find (const PpModel *before, const PpModel *after)
{
  GArray *found = g_array_new (FALSE, FALSE, sizeof (PpLoosening));

  for (guint i = 0; i < before->items->len; i++)
    {
      const PpItemSpec *spec = before->items->pdata[i];

      compare_item (found, spec, pp_model_find_item (after, spec->id));
    }
  return found;
}

gboolean
pp_loosening_affects (const PpItemSpec *before, const PpItemSpec *after)
{
  g_autoptr (GArray) found = g_array_new (FALSE, FALSE, sizeof (PpLoosening));

  compare_item (found, before, after);
  return found->len > 0;
}
