#include "tests/ui/served-bench.h"

#include "panels/catalog.h"

ServedBench *
served_bench_new (PpVirtualOptions options)
{
  ServedBench *self = g_new0 (ServedBench, 1);
  PpUnit unit;

  self->model = pp_catalog_load_model (DESK_MODEL, NULL);
  assert_true (pp_unit_init (&unit, self->model, "good", NULL));
  self->clock = pp_clock_new_real ();
  self->bench = pp_virtual_bench_new_with (self->model, &unit, &options, self->clock);
  self->server = pp_emulator_server_new (self->clock);
  self->cancellable = g_cancellable_new ();
  return self;
}

static gpointer
serve (gpointer data)
{
  ServedBench *self = data;

  pp_emulator_server_run (self->server, self->cancellable);
  return NULL;
}

void
served_bench_start (ServedBench *self)
{
  if (self->station_text == NULL)
    {
      self->station_text = pp_virtual_bench_serve (self->bench, self->server, NULL);
      self->station_path = scratch_file ("served-station.ini", self->station_text);
    }
  g_cancellable_reset (self->cancellable);
  self->thread = g_thread_new ("bench", serve, self);
}

void
served_bench_pause (ServedBench *self)
{
  g_cancellable_cancel (self->cancellable);
  g_clear_pointer (&self->thread, g_thread_join);
}

void
served_bench_free (ServedBench *self)
{
  served_bench_pause (self);
  pp_emulator_server_free (self->server);
  pp_virtual_bench_free (self->bench);
  pp_clock_free (self->clock);
  pp_model_unref (self->model);
  g_object_unref (self->cancellable);
  g_free (self->station_text);
  g_free (self->station_path);
  g_free (self);
}
