#include "instruments/virtual/virtual-bench.h"

#include "core/items/method.h"
#include "instruments/admesy/emulator.h"
#include "instruments/drivers.h"
#include "instruments/emulation/emulator-link.h"
#include "instruments/station-file.h"

#include <string.h>

#define LINK_PREFIX "virtual:"

static void
free_instrument (gpointer data)
{
  PpVirtualInstrument *instrument = data;

  pp_emulator_free (instrument->emulator);
  g_clear_pointer (&instrument->sensor, pp_sensor_free);
  g_free (instrument->name);
  g_free (instrument->group);
  g_free (instrument);
}

/* `at` is NULL for an instrument that does not look at the panel. */
static PpVirtualInstrument *
add_instrument (PpVirtualBench *self, const char *name, const char *heading, const char *driver,
                const char *keys, const PpPoint *at)
{
  PpVirtualInstrument *instrument = g_new0 (PpVirtualInstrument, 1);

  instrument->name = g_strdup (name);
  instrument->group = g_strdup_printf ("[%s]\ndriver = %s\n%s", heading, driver, keys);
  instrument->sensor = at != NULL ? pp_sensor_new (self->panel, *at, self->instruments->len) : NULL;
  instrument->emulator = pp_driver_find (driver)->emulate (
    &(PpEmulatorSetup){ .clock = self->clock, .panel = self->panel, .sensor = instrument->sensor });
  g_ptr_array_add (self->instruments, instrument);
  return instrument;
}

/* `at` is NULL for a hand probe. */
static void
add_meter (PpVirtualBench *self, const char *name, const char *driver, const PpPoint *at)
{
  g_autofree char *heading = g_strconcat ("meter ", name, NULL);
  g_autofree char *keys =
    at == NULL ? g_strdup ("at = hand\n")
               : g_strdup_printf ("at = %s %s\n", pp_number_short (at->x).text, pp_number_short (at->y).text);

  add_instrument (self, name, heading, driver, keys, at != NULL ? at : &PP_CENTER)->sensor->follows_marker =
    at == NULL;
}

static gboolean
has_sensor_at (const PpVirtualBench *self, PpPoint point)
{
  for (guint i = 0; i < self->instruments->len; i++)
    {
      const PpSensor *sensor = ((const PpVirtualInstrument *) self->instruments->pdata[i])->sensor;

      if (sensor != NULL && pp_point_equal (sensor->at, point))
        return TRUE;
    }
  return FALSE;
}

static void
add_fixed_probes (PpVirtualBench *self, const PpModel *model)
{
  g_autoptr (PpMeasurements) requests = pp_measurements_new ();
  guint count = 0;

  add_meter (self, "center", "ca-410", &PP_CENTER);
  for (guint i = 0; i < model->items->len; i++)
    pp_method_request (model, model->items->pdata[i], requests);
  for (guint i = 0; i < requests->readings->len; i++)
    {
      const PpReading *reading = requests->readings->pdata[i];

      if (has_sensor_at (self, reading->point))
        continue;

      g_autofree char *name = g_strdup_printf ("p%u", ++count);

      add_meter (self, name, "ca-410", &reading->point);
    }
}

PpVirtualBench *
pp_virtual_bench_new (const PpModel *model, const PpUnit *unit, PpProbeLayout layout, PpClock *clock)
{
  PpVirtualBench *self = g_new0 (PpVirtualBench, 1);

  self->clock = clock;
  self->panel = pp_virtual_panel_new (model, unit);
  self->instruments = g_ptr_array_new_with_free_func (free_instrument);
  add_instrument (self, "generator", "generator", "astro-vg", "", NULL);
  if (layout == PP_PROBES_FIXED)
    add_fixed_probes (self, model);
  else
    add_meter (self, "hand", "ca-410", NULL);
  if (model->under_illuminant_c)
    add_meter (self, "spectro", "cs-2000", &PP_CENTER);
  add_instrument (self, "waveform", "waveform", "admesy-asteria",
                  "sample-rate = " G_STRINGIFY (PP_ASTERIA_EMULATOR_RATE_HZ) "\n", &PP_CENTER);
  return self;
}

void
pp_virtual_bench_free (PpVirtualBench *self)
{
  g_ptr_array_unref (self->instruments);
  pp_virtual_panel_free (self->panel);
  g_free (self);
}

PpVirtualInstrument *
pp_virtual_bench_find (const PpVirtualBench *self, const char *name)
{
  for (guint i = 0; i < self->instruments->len; i++)
    {
      PpVirtualInstrument *instrument = self->instruments->pdata[i];

      if (g_str_equal (instrument->name, name))
        return instrument;
    }
  return NULL;
}

/* With no server, the links are virtual ones. */
static char *
write_station_file (PpVirtualBench *self, PpEmulatorServer *server, GError **error)
{
  g_autoptr (GString) text = g_string_new ("[station]\nname = " PP_VIRTUAL_BENCH_NAME "\nsimulated = yes\n");

  for (guint i = 0; i < self->instruments->len; i++)
    {
      const PpVirtualInstrument *instrument = self->instruments->pdata[i];
      guint16 port = server != NULL ? pp_emulator_server_add (server, instrument->emulator, error) : 0;

      g_string_append_printf (text, "\n%s", instrument->group);
      if (server == NULL)
        g_string_append_printf (text, "link = " LINK_PREFIX "%s\n", instrument->name);
      else if (port != 0)
        g_string_append_printf (text, "link = tcp:127.0.0.1:%u\n", port);
      else
        return NULL;
    }
  return g_string_free (g_steal_pointer (&text), FALSE);
}

static PpLink *
link_to_emulator (const char *address, gpointer user_data)
{
  const PpVirtualBench *self = user_data;

  return pp_emulator_link_new (pp_virtual_bench_find (self, address + strlen (LINK_PREFIX))->emulator,
                               self->clock);
}

PpBench *
pp_virtual_bench_connect (PpVirtualBench *self)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *text = write_station_file (self, NULL, NULL);
  g_autoptr (PpIni) ini = pp_ini_parse (PP_VIRTUAL_BENCH_NAME, text, &error);
  PpBench *bench =
    ini != NULL ? pp_station_file_read (ini, self->clock, link_to_emulator, self, &error) : NULL;

  /* The text is the program's own, so no user can cause this. */
  g_assert_no_error (error);
  return bench;
}

char *
pp_virtual_bench_serve (PpVirtualBench *self, PpEmulatorServer *server, GError **error)
{
  return write_station_file (self, server, error);
}
