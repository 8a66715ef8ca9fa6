#include "core/settings/loosening.h"

#include "core/items/method.h"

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
clear_loosening (gpointer data)
{
  PpLoosening *self = data;

  pp_item_spec_free (self->before);
  g_clear_pointer (&self->after, pp_item_spec_free);
}

static GArray *
loosenings_new (void)
{
  GArray *found = g_array_new (FALSE, FALSE, sizeof (PpLoosening));

  g_array_set_clear_func (found, clear_loosening);
  return found;
}

static void
add (GArray *found, PpLooseningKind kind, const PpItemSpec *before, const PpItemSpec *after)
{
  PpLoosening one = { kind, pp_item_spec_copy (before), after != NULL ? pp_item_spec_copy (after) : NULL };

  g_array_append_val (found, one);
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

/* A plan can add items that take their limits from the model's other groups, such as a supply's current. */
static void
compare_implied (GArray *found, const PpMethod *method, const PpModel *before, const PpModel *after)
{
  g_autoptr (PpItemSpec) implied_before = pp_item_spec_new (method->name, method, before);
  g_autoptr (PpItemSpec) implied_after = pp_item_spec_new (method->name, method, after);
  const PpItemSpec *listed_after = pp_model_find_item (after, method->name);

  compare_item (found, implied_before, listed_after != NULL ? listed_after : implied_after);
}

GArray *
pp_loosening_find (const PpModel *before, const PpModel *after)
{
  GArray *found = loosenings_new ();
  g_auto (GStrv) methods = pp_method_list_names ();

  for (guint i = 0; i < before->items->len; i++)
    {
      const PpItemSpec *spec = before->items->pdata[i];

      compare_item (found, spec, pp_model_find_item (after, spec->id));
    }
  for (gsize i = 0; methods[i] != NULL; i++)
    if (pp_model_find_item (before, methods[i]) == NULL)
      compare_implied (found, pp_method_find (methods[i]), before, after);
  return found;
}

gboolean
pp_loosening_affects (const PpItemSpec *before, const PpItemSpec *after)
{
  g_autoptr (GArray) found = loosenings_new ();

  compare_item (found, before, after);
  return found->len > 0;
}
