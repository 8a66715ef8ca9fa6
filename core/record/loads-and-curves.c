#include "core/record/measurements.h"

#include <math.h>

const char *const pp_load_kind_names[] = { "white", "black", "stripes", "backlight", NULL };
const char *const pp_curve_kind_names[] = { "left", "right", "up", "down", "warm_up", NULL };

PpLoad *
pp_measurements_find_load (const PpMeasurements *self, PpLoadKind kind)
{
  for (guint i = 0; i < self->loads->len; i++)
    if (((const PpLoad *) self->loads->pdata[i])->kind == kind)
      return self->loads->pdata[i];
  return NULL;
}

PpLoad *
pp_measurements_load (PpMeasurements *self, PpLoadKind kind)
{
  PpLoad request = { .kind = kind, .volts = NAN, .amps = NAN, .watts = NAN };

  if (pp_measurements_find_load (self, kind) == NULL)
    g_ptr_array_add (self->loads, g_memdup2 (&request, sizeof request));
  return pp_measurements_find_load (self, kind);
}

PpCurve *
pp_measurements_find_curve (const PpMeasurements *self, PpCurveKind kind)
{
  for (guint i = 0; i < self->curves->len; i++)
    if (((const PpCurve *) self->curves->pdata[i])->kind == kind)
      return self->curves->pdata[i];
  return NULL;
}

PpCurve *
pp_measurements_curve (PpMeasurements *self, PpCurveKind kind)
{
  PpCurve request = { .kind = kind };

  if (pp_measurements_find_curve (self, kind) == NULL)
    g_ptr_array_add (self->curves, g_memdup2 (&request, sizeof request));
  return pp_measurements_find_curve (self, kind);
}

static gboolean
comes_after (const PpCurvePoint *a, const PpCurvePoint *b)
{
  return a->kind != b->kind ? a->kind > b->kind : a->x > b->x;
}

void
pp_measurements_add_curve_point (PpMeasurements *self, PpCurveKind kind, double x, double y)
{
  PpCurvePoint point = { kind, x, y };
  guint place = self->curve_points->len;

  while (place > 0 && comes_after (self->curve_points->pdata[place - 1], &point))
    place--;
  g_ptr_array_insert (self->curve_points, (int) place, g_memdup2 (&point, sizeof point));
}

GArray *
pp_measurements_list_curve_points (const PpMeasurements *self, PpCurveKind kind)
{
  GArray *points = g_array_new (FALSE, FALSE, sizeof (PpCurvePoint));

  for (guint i = 0; i < self->curve_points->len; i++)
    if (((const PpCurvePoint *) self->curve_points->pdata[i])->kind == kind)
      g_array_append_vals (points, self->curve_points->pdata[i], 1);
  return points;
}
