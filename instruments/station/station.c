#include "instruments/station/station.h"

#include "core/items/method.h"
#include "core/sequencer/guided/zero.h"
#include "core/sequencer/power/power.h"
#include "instruments/driver/driver.h"
#include "instruments/station/file.h"
#include "instruments/virtual/operator.h"

struct PpStation
{
  PpClock *clock;
  PpBench *bench;

  /* Of the virtual bench only. */
  char *unit_name;
  PpVirtualBench *virtual_bench;
  char *model_text;     /* which model that was built for */
  gboolean has_fixture; /* all that plan full needs */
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

static PpBench *
build_bench (PpStation *self, const PpModel *model, gboolean with_fixture)
{
  static const PpVirtualOptions reference = { 0 };
  static const PpVirtualOptions everything = { PP_VIRTUAL_EVERYTHING };
  PpUnit unit;

  clear_bench (self);
  pp_unit_init (&unit, model, self->unit_name, NULL);
  self->model_text = g_strdup (model->text);
  self->has_fixture = with_fixture;
  self->virtual_bench =
    pp_virtual_bench_new_with (model, &unit, with_fixture ? &everything : &reference, self->clock);
  self->bench = pp_virtual_bench_connect (self->virtual_bench);
  return self->bench;
}

PpBench *
pp_station_get_bench (PpStation *self, const PpModel *model)
{
  if (self->unit_name == NULL || g_strcmp0 (self->model_text, model->text) == 0)
    return self->bench;
  return build_bench (self, model, FALSE);
}

/* A bench that is being traced or replayed must stay the one that it is. */
static PpBench *
get_bench_with (PpStation *self, const PpModel *model, gboolean fixture)
{
  PpBench *bench = pp_station_get_bench (self, model);

  if (self->virtual_bench == NULL || self->has_fixture == fixture || bench->clock != self->clock
      || ((const PpDevice *) bench->generator)->link->tap != NULL)
    return bench;
  return build_bench (self, model, fixture);
}

static gboolean
needs_fixture (const PpOrder *order)
{
  g_autoptr (PpSelection) selection = pp_plan_select (order->plan, order->model);
  g_autoptr (PpMeasurements) requests = pp_measurements_new ();

  for (guint i = 0; i < selection->items->len; i++)
    pp_method_request (order->model, selection->items->pdata[i], requests);
  return requests->loads->len + requests->curves->len > 0;
}

PpBacklightReference *
pp_station_measure_backlight (PpStation *self, PpStore *store, const PpModel *model, double valid_hours,
                              const PpObserver *observer, GCancellable *cancellable, GError **error)
{
  PpBench *bench = pp_station_get_bench (self, model);

  if (self->virtual_bench == NULL)
    return pp_backlight_measure (bench, store, model, valid_hours, observer, cancellable, error);

  PpVirtualOperator attendant;
  const PpObserver *unattended = pp_virtual_operator_attend (&attendant, self->virtual_bench, observer);
  PpUnit unit = *pp_virtual_panel_get_unit (self->virtual_bench->panel);
  PpUnit bare = unit;

  bare.bare = TRUE;
  bare.dead = FALSE;
  pp_virtual_panel_set_unit (self->virtual_bench->panel, &bare);

  PpBacklightReference *reference =
    pp_backlight_measure (bench, store, model, valid_hours, unattended, cancellable, error);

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

  PpVirtualOperator attendant;
  const PpObserver *unattended = pp_virtual_operator_attend (&attendant, self->virtual_bench, observer);

  set_probes_loose (self->virtual_bench, TRUE);

  GPtrArray *corrections = pp_matching_measure (bench, store, order, unattended, cancellable, error);

  set_probes_loose (self->virtual_bench, FALSE);
  self->backlight_measured = FALSE;
  return corrections;
}

/* If the reference cannot be measured, the run says that it is missing. */
static PpBench *
get_bench_for (PpStation *self, PpStore *store, const PpOrder *order, const PpObserver *observer,
               GCancellable *cancellable)
{
  PpBench *bench = get_bench_with (self, order->model, self->unit_name != NULL && needs_fixture (order));

  if (self->virtual_bench != NULL && !self->backlight_measured && pp_backlight_is_needed (order->model))
    {
      g_autoptr (PpBacklightReference) reference = pp_station_measure_backlight (
        self, store, order->model, PP_BACKLIGHT_DEFAULT_HOURS, observer, cancellable, NULL);

      self->backlight_measured = reference != NULL;
    }
  return bench;
}

PpRecord *
pp_station_test_unit (PpStation *self, PpStore *store, const PpOrder *order, const PpObserver *observer,
                      GCancellable *cancellable, GError **error)
{
  PpBench *bench = get_bench_for (self, store, order, observer, cancellable);
  PpVirtualOperator attendant;

  return pp_sequencer_run (bench, store, order,
                           pp_virtual_operator_attend (&attendant, self->virtual_bench, observer),
                           cancellable, error);
}

GPtrArray *
pp_station_measure_golden (PpStation *self, PpStore *store, const PpOrder *order, gboolean sets,
                           gboolean *passed, const PpObserver *observer, GCancellable *cancellable,
                           GError **error)
{
  PpBench *bench = get_bench_for (self, store, order, observer, cancellable);
  PpVirtualOperator attendant;

  return (sets ? pp_golden_set : pp_golden_check) (
    bench, store, order, passed, pp_virtual_operator_attend (&attendant, self->virtual_bench, observer),
    cancellable, error);
}

GPtrArray *
pp_station_zero (PpStation *self, PpStore *store, const PpModel *model, const char *probe,
                 const PpObserver *observer, GCancellable *cancellable, GError **error)
{
  PpBench *bench = pp_station_get_bench (self, model);
  PpVirtualOperator attendant;

  return pp_zeroing_run (bench, store, probe,
                         pp_virtual_operator_attend (&attendant, self->virtual_bench, observer), cancellable,
                         error);
}

gboolean
pp_station_teach (PpStation *self, PpStore *store, const PpModel *model, PpJogFunc jog, PpCorners *corners,
                  const PpObserver *observer, GCancellable *cancellable, GError **error)
{
  PpBench *bench = get_bench_with (self, model, TRUE);
  PpVirtualOperator attendant;

  return pp_teaching_run (bench, store, model, self->virtual_bench != NULL ? pp_virtual_operator_jog : jog,
                          corners, pp_virtual_operator_attend (&attendant, self->virtual_bench, observer),
                          cancellable, error);
}

gboolean
pp_station_make_safe (PpStation *self, const PpModel *model, gboolean *was_on, GCancellable *cancellable,
                      GError **error)
{
  *was_on = FALSE;
  return self->unit_name != NULL || pp_power_make_safe (self->bench, model, was_on, cancellable, error);
}
