#include "core/record/measurements.h"

#include <math.h>

const char *const pp_load_kind_names[] = { "white", "black", "stripes", "backlight", NULL };
const char *const pp_sweep_kind_names[] = { "left", "right", "up", "down", "warm_up", NULL };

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

PpSweep *
pp_measurements_find_sweep (const PpMeasurements *self, PpSweepKind kind)
{
  for (guint i = 0; i < self->sweeps->len; i++)
    if (((const PpSweep *) self->sweeps->pdata[i])->kind == kind)
      return self->sweeps->pdata[i];
  return NULL;
}

PpSweep *
pp_measurements_sweep (PpMeasurements *self, PpSweepKind kind)
{
  PpSweep request = { .kind = kind };

  if (pp_measurements_find_sweep (self, kind) == NULL)
    g_ptr_array_add (self->sweeps, g_memdup2 (&request, sizeof request));
  return pp_measurements_find_sweep (self, kind);
}

static gboolean
comes_after (const PpSweepPoint *a, const PpSweepPoint *b)
{
  return a->kind != b->kind ? a->kind > b->kind : a->x > b->x;
}

void
pp_measurements_add_sweep_point (PpMeasurements *self, PpSweepKind kind, double x, double y)
{
  PpSweepPoint point = { kind, x, y };
  guint place = self->sweep_points->len;

  while (place > 0 && comes_after (self->sweep_points->pdata[place - 1], &point))
    place--;
  g_ptr_array_insert (self->sweep_points, (int) place, g_memdup2 (&point, sizeof point));
}

GArray *
pp_measurements_list_sweep_points (const PpMeasurements *self, PpSweepKind kind)
{
  GArray *points = g_array_new (FALSE, FALSE, sizeof (PpSweepPoint));

  for (guint i = 0; i < self->sweep_points->len; i++)
    if (((const PpSweepPoint *) self->sweep_points->pdata[i])->kind == kind)
      g_array_append_vals (points, self->sweep_points->pdata[i], 1);
  return points;
}
