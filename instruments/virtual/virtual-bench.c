#include "instruments/virtual/virtual-bench.h"

#include "core/items/method.h"
#include "instruments/devices/rigol-ds1000z/protocol.h"
#include "instruments/driver/driver.h"
#include "instruments/emulation/emulator-link.h"
#include "instruments/station/file.h"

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

PpVirtualInstrument *
pp_virtual_bench_add (PpVirtualBench *self, const char *name, const char *heading, const char *driver_name,
                      const char *keys, const PpPoint *at)
{
  const PpDriver *driver = pp_driver_find (driver_name);
  PpVirtualInstrument *instrument = g_new0 (PpVirtualInstrument, 1);

  instrument->name = g_strdup (name);
  instrument->group = g_strdup_printf ("[%s]\ndriver = %s\n%s%s", heading, driver->name,
                                       driver->emulator_keys != NULL ? driver->emulator_keys : "", keys);
  instrument->sensor = at != NULL ? pp_sensor_new (self->panel, *at, self->instruments->len) : NULL;
  instrument->emulator = driver->emulate (
    &(PpEmulatorSetup){ .clock = self->clock, .panel = self->panel, .sensor = instrument->sensor });
  g_ptr_array_add (self->instruments, instrument);
  return instrument;
}

/* `where` is NULL for a meter that is fixed at `at`. */
static PpSensor *
add_meter (PpVirtualBench *self, const char *name, const char *driver, const char *where, PpPoint at)
{
  g_autofree char *heading = g_strconcat ("meter ", name, NULL);
  g_autofree char *keys = where != NULL ? g_strdup_printf ("at = %s\n", where)
                                        : g_strdup_printf ("at = %s %s\n", pp_number_short (at.x).text,
                                                           pp_number_short (at.y).text);

  return pp_virtual_bench_add (self, name, heading, driver, keys, &at)->sensor;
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
add_fixed_probes (PpVirtualBench *self, const PpModel *model, const char *driver)
{
  g_autoptr (PpMeasurements) requests = pp_measurements_new ();
  guint count = 0;

  add_meter (self, "center", driver, NULL, PP_CENTER);
  for (guint i = 0; i < model->items->len; i++)
    pp_method_request (model, model->items->pdata[i], requests);
  for (guint i = 0; i < requests->readings->len; i++)
    {
      const PpReading *reading = requests->readings->pdata[i];

      if (has_sensor_at (self, reading->point))
        continue;

      g_autofree char *name = g_strdup_printf ("p%u", ++count);

      add_meter (self, name, driver, NULL, reading->point);
    }
}

static void
add_waveform_meter (PpVirtualBench *self, const PpUnit *unit, const char *driver)
{
  const PpVirtualInstrument *first_meter = self->instruments->pdata[1];
  g_autoptr (GString) keys = g_string_new (NULL);

  if (g_ascii_strcasecmp (driver, "rigol-ds1000z") == 0)
    g_string_printf (
      keys, "white-volts = %s\n",
      pp_number_fixed (CLAMP (PP_DS1000Z_EMULATOR_VOLTS_PER_CD_M2 * unit->white_cd_m2, 0.05, 70), 2).text);
  if (g_str_equal (driver, "meter"))
    g_string_append_printf (self->more_groups, "\n[waveform]\nmeter = %s\n", first_meter->name);
  else if (!g_str_equal (driver, "none"))
    pp_virtual_bench_add (self, "waveform", "waveform", driver, keys->str, &PP_CENTER);
}

static PpVirtualOptions
with_defaults (const PpVirtualOptions *given)
{
  PpVirtualOptions options = *given;

  options.generator = given->generator != NULL ? given->generator : PP_REFERENCE_GENERATOR;
  options.meter = given->meter != NULL ? given->meter : PP_REFERENCE_METER;
  options.waveform = given->waveform != NULL ? given->waveform : PP_REFERENCE_WAVEFORM;
  return options;
}

static gboolean
check_driver (const char *name, const char *role_name, PpRole role, GError **error)
{
  const PpDriver *driver = pp_driver_find (name);
  g_autofree char *choices = pp_driver_name_all (role, TRUE);

  return (driver != NULL && driver->emulate != NULL && pp_driver_plays (driver, role))
         || pp_fail (error, PP_ERROR_INPUT, "The virtual bench has no %s '%s'. Choose from: %s.", role_name,
                     name, choices);
}

gboolean
pp_virtual_options_check (const PpVirtualOptions *self, GError **error)
{
  PpVirtualOptions options = with_defaults (self);
  const char *waveform = g_str_equal (options.waveform, "meter") ? options.meter : options.waveform;

  return check_driver (options.generator, "generator", PP_ROLE (generator), error)
         && check_driver (options.meter, "meter", PP_ROLE (meter), error)
         && (g_str_equal (waveform, "none")
             || check_driver (waveform, "waveform meter", PP_ROLE (waveform), error));
}

PpVirtualBench *
pp_virtual_bench_new_with (const PpModel *model, const PpUnit *unit, const PpVirtualOptions *options,
                           PpClock *clock)
{
  PpVirtualBench *self = g_new0 (PpVirtualBench, 1);
  PpVirtualOptions drivers = with_defaults (options);

  self->clock = clock;
  self->panel = pp_virtual_panel_new (model, unit);
  self->instruments = g_ptr_array_new_with_free_func (free_instrument);
  self->more_groups = g_string_new (NULL);
  pp_virtual_bench_add (self, "generator", "generator", drivers.generator,
                        options->stripes ? "stripes = operator\n" : "", NULL);
  if (options->layout == PP_PROBES_FIXED)
    add_fixed_probes (self, model, drivers.meter);
  if (options->layout == PP_PROBES_HAND)
    add_meter (self, "hand", drivers.meter, "hand", PP_CENTER)->follows_marker = TRUE;
  if (options->layout == PP_PROBES_STAGE || options->rotary)
    add_meter (self, "carried", drivers.meter, "stage", PP_CENTER);
  if (model->under_illuminant_c)
    add_meter (self, "spectro", "cs-2000", NULL, PP_CENTER);
  add_waveform_meter (self, unit, drivers.waveform);
  pp_virtual_bench_add_fixture (self, model, options);
  return self;
}

PpVirtualBench *
pp_virtual_bench_new (const PpModel *model, const PpUnit *unit, PpProbeLayout layout, PpClock *clock)
{
  return pp_virtual_bench_new_with (model, unit, &(PpVirtualOptions){ .layout = layout }, clock);
}

void
pp_virtual_bench_free (PpVirtualBench *self)
{
  g_ptr_array_unref (self->instruments);
  g_string_free (self->more_groups, TRUE);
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
  return g_strconcat (text->str, self->more_groups->str, NULL);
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
