#include "core/bench/bench.h"

#include <math.h>

/* Lets a station file say 0.33 for a point at 1/3. */
#define POSITION_TOLERANCE 0.005

static void
free_probe (gpointer data)
{
  PpProbe *probe = data;

  g_free (probe->name);
  g_free (probe);
}

PpBench *
pp_bench_new (const char *name, PpClock *clock)
{
  PpBench *self = g_new0 (PpBench, 1);

  self->name = g_strdup (name);
  self->clock = clock;
  self->golden =
    (PpGoldenRule){ .luminance_percent = 3, .contrast_percent = 10, .response_percent = 10, .xy = 0.003 };
  self->probes = g_ptr_array_new_with_free_func (free_probe);
  self->instruments = g_ptr_array_new_with_free_func ((GDestroyNotify) pp_instrument_free);
  return self;
}

void
pp_bench_free (PpBench *self)
{
  g_ptr_array_unref (self->probes);
  g_ptr_array_unref (self->instruments);
  g_datalist_clear (&self->learned);
  g_free (self->conoscope_folder);
  g_free (self->name);
  g_free (self);
}

void
pp_bench_add_instrument (PpBench *self, PpInstrument *instrument)
{
  if (!g_ptr_array_find (self->instruments, instrument, NULL))
    g_ptr_array_add (self->instruments, instrument);
}

void
pp_bench_set_generator (PpBench *self, PpInstrument *instrument)
{
  self->generator = instrument;
  pp_bench_add_instrument (self, instrument);
}

void
pp_bench_set_waveform (PpBench *self, PpInstrument *instrument)
{
  self->waveform = instrument;
  pp_bench_add_instrument (self, instrument);
}

PpProbe *
pp_bench_add_probe (PpBench *self, PpInstrument *instrument, const char *name, PpMount mount, PpPoint at)
{
  PpProbe *probe = g_new (PpProbe, 1);

  *probe = (PpProbe){ .instrument = instrument, .name = g_strdup (name), .mount = mount, .at = at };
  g_ptr_array_add (self->probes, probe);
  pp_bench_add_instrument (self, instrument);
  return probe;
}

/* Lower is better; INFINITY where it cannot serve. */
static double
cost_of_using (const PpProbe *probe, PpPoint point, gboolean spectrum)
{
  double distance = MAX (fabs (probe->at.x - point.x), fabs (probe->at.y - point.y));
  /* A spectroradiometer takes seconds where a colorimeter takes a frame or two. */
  double slowness = probe->instrument->can.spectra ? 1 : 0;

  if (spectrum && !probe->instrument->can.spectra)
    return INFINITY;
  if (probe->mount != PP_MOUNT_FIXED)
    return (probe->mount == PP_MOUNT_STAGE ? 2 : 4) + slowness;
  return distance <= POSITION_TOLERANCE ? distance + slowness : INFINITY;
}

PpProbe *
pp_bench_find_probe (const PpBench *self, PpPoint point, gboolean spectrum)
{
  PpProbe *best = NULL;
  double best_cost = INFINITY;

  for (guint i = 0; i < self->probes->len; i++)
    {
      double cost = cost_of_using (self->probes->pdata[i], point, spectrum);

      if (cost < best_cost)
        {
          best = self->probes->pdata[i];
          best_cost = cost;
        }
    }
  return best;
}

PpProbe *
pp_bench_stage_probe (const PpBench *self)
{
  for (guint i = 0; i < self->probes->len; i++)
    if (((const PpProbe *) self->probes->pdata[i])->mount == PP_MOUNT_STAGE)
      return self->probes->pdata[i];
  return NULL;
}

PpProbe *
pp_bench_waveform_probe (const PpBench *self)
{
  for (guint i = 0; i < self->probes->len; i++)
    if (((const PpProbe *) self->probes->pdata[i])->instrument == self->waveform)
      return self->probes->pdata[i];
  return NULL;
}

PpProbe *
pp_bench_probe_named (const PpBench *self, const char *name, GError **error)
{
  g_autoptr (GString) known = g_string_new (NULL);

  for (guint i = 0; i < self->probes->len; i++)
    {
      PpProbe *probe = self->probes->pdata[i];

      if (g_str_equal (probe->name, name))
        return probe;
      g_string_append_printf (known, "%s%s", i > 0 ? ", " : "", probe->name);
    }
  pp_fail (error, PP_ERROR_INPUT, "Station '%s' has no meter '%s'. It has: %s.", self->name, name,
           known->str);
  return NULL;
}

PpProbe *
pp_bench_choose_probe (const PpBench *self, const char *name, GError **error)
{
  if (name != NULL)
    return pp_bench_probe_named (self, name, error);

  PpProbe *center = pp_bench_find_probe (self, PP_CENTER, FALSE);

  if (center == NULL)
    pp_fail (error, PP_ERROR_INPUT, "Station '%s' has no meter at the center. Name the one to read.",
             self->name);
  return center;
}
