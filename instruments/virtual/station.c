#include "instruments/virtual/station.h"

#include "instruments/station-file.h"
#include "instruments/virtual/virtual-bench.h"

struct PpStation
{
  PpClock *clock;
  PpBench *bench;

  /* Of the virtual bench only. */
  char *unit_name;
  PpVirtualBench *virtual_bench;
  char *model_text; /* which model that was built for */
  gboolean backlight_measured;
};

PpStation *
pp_station_new_from_file (const char *path, GError **error)
{
  g_autoptr (PpStation) self = g_new0 (PpStation, 1);

  self->clock = pp_clock_new_real ();
  self->bench = pp_station_file_load (path, self->clock, error);
  return self->bench != NULL ? g_steal_pointer (&self) : NULL;
}

PpStation *
pp_station_new_virtual (const char *unit, gboolean fast, GError **error)
{
  if (!pp_unit_check_name (unit, error))
    return NULL;

  PpStation *self = g_new0 (PpStation, 1);

  self->clock = fast ? pp_clock_new_simulated () : pp_clock_new_real ();
  self->unit_name = g_strdup (unit);
  return self;
}

static void
clear_bench (PpStation *self)
{
  g_clear_pointer (&self->bench, pp_bench_free);
  g_clear_pointer (&self->virtual_bench, pp_virtual_bench_free);
  g_clear_pointer (&self->model_text, g_free);
  self->backlight_measured = FALSE;
}

void
pp_station_free (PpStation *self)
{
  clear_bench (self);
  pp_clock_free (self->clock);
  g_free (self->unit_name);
  g_free (self);
}

const char *
pp_station_get_name (const PpStation *self)
{
  return self->unit_name != NULL ? PP_VIRTUAL_BENCH_NAME : self->bench->name;
}

gboolean
pp_station_is_simulated (const PpStation *self)
{
  return self->unit_name != NULL || self->bench->simulated;
}

PpBench *
pp_station_get_bench (PpStation *self, const PpModel *model)
{
  PpUnit unit;

  if (self->unit_name == NULL || g_strcmp0 (self->model_text, model->text) == 0)
    return self->bench;
  clear_bench (self);
  pp_unit_init (&unit, model, self->unit_name, NULL);
  self->model_text = g_strdup (model->text);
  self->virtual_bench = pp_virtual_bench_new (model, &unit, PP_PROBES_FIXED, self->clock);
  self->bench = pp_virtual_bench_connect (self->virtual_bench);
  return self->bench;
}

static gboolean
go_on_at_once (const PpPrompt *prompt, GCancellable *cancellable, gpointer user_data)
{
  return TRUE;
}

static PpObserver
with_virtual_operator (const PpObserver *observer)
{
  PpObserver result = observer != NULL ? *observer : (PpObserver){ 0 };

  result.prompt = go_on_at_once;
  return result;
}

PpBacklightReference *
pp_station_measure_backlight (PpStation *self, PpStore *store, const PpModel *model, double valid_hours,
                              const PpObserver *observer, GCancellable *cancellable, GError **error)
{
  PpBench *bench = pp_station_get_bench (self, model);

  if (self->virtual_bench == NULL)
    return pp_backlight_measure (bench, store, model, valid_hours, observer, cancellable, error);

  PpObserver unattended = with_virtual_operator (observer);
  PpUnit unit = *pp_virtual_panel_get_unit (self->virtual_bench->panel);
  PpUnit bare = unit;

  bare.bare = TRUE;
  bare.dead = FALSE;
  pp_virtual_panel_set_unit (self->virtual_bench->panel, &bare);

  PpBacklightReference *reference =
    pp_backlight_measure (bench, store, model, valid_hours, &unattended, cancellable, error);

  pp_virtual_panel_set_unit (self->virtual_bench->panel, &unit);
  return reference;
}

static void
set_probes_loose (const PpVirtualBench *bench, gboolean loose)
{
  for (guint i = 0; i < bench->instruments->len; i++)
    {
      PpSensor *sensor = ((const PpVirtualInstrument *) bench->instruments->pdata[i])->sensor;

      if (sensor != NULL)
        sensor->follows_marker = loose;
    }
}

GPtrArray *
pp_station_match_probes (PpStation *self, PpStore *store, const PpMatchOrder *order,
                         const PpObserver *observer, GCancellable *cancellable, GError **error)
{
  PpBench *bench = pp_station_get_bench (self, order->model);

  if (self->virtual_bench == NULL)
    return pp_matching_measure (bench, store, order, observer, cancellable, error);

  PpObserver unattended = with_virtual_operator (observer);

  set_probes_loose (self->virtual_bench, TRUE);

  GPtrArray *corrections = pp_matching_measure (bench, store, order, &unattended, cancellable, error);

  set_probes_loose (self->virtual_bench, FALSE);
  self->backlight_measured = FALSE;
  return corrections;
}

PpRecord *
pp_station_test_unit (PpStation *self, PpStore *store, const PpOrder *order, const PpObserver *observer,
                      GCancellable *cancellable, GError **error)
{
  PpBench *bench = pp_station_get_bench (self, order->model);

  /* If this fails, the run says that the reference is missing. */
  if (self->virtual_bench != NULL && !self->backlight_measured && pp_backlight_is_needed (order->model))
    {
      g_autoptr (PpBacklightReference) reference = pp_station_measure_backlight (
        self, store, order->model, PP_BACKLIGHT_DEFAULT_HOURS, observer, cancellable, NULL);

      self->backlight_measured = reference != NULL;
    }
  return pp_sequencer_run (bench, store, order, observer, cancellable, error);
}
