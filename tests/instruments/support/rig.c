#include "tests/instruments/support/rig.h"

#include "instruments/devices/rigol-ds1000z/protocol.h"
#include "instruments/emulation/emulator-link.h"

GStrv
rig_list_drivers (void)
{
  g_autoptr (GStrvBuilder) names = g_strv_builder_new ();

  for (const PpDriver *const *driver = pp_driver_list (); *driver != NULL; driver++)
    {
      const PpInstrumentClass *class = (*driver)->class;
      g_autofree char *recording = g_strconcat ((*driver)->name, " waveform", NULL);

      if (!(*driver)->linkless
          && (class->generator != NULL || class->meter != NULL || class->waveform != NULL))
        g_strv_builder_add (names, (*driver)->name);
      if (class->meter != NULL && class->waveform != NULL)
        g_strv_builder_add (names, recording);
    }
  return g_strv_builder_end (names);
}

static Rig *
new_on_clock (const char *driver, PpClock *clock)
{
  Rig *self = g_new0 (Rig, 1);
  g_auto (GStrv) words = g_strsplit (driver, " ", 2);

  self->driver = pp_driver_find (words[0]);
  self->records = words[1] != NULL || self->driver->class->meter == NULL;
  self->sensor.is_steady = !g_str_equal (driver, "admesy-asteria");
  self->clock = clock;
  self->stop = g_cancellable_new ();
  self->emulator = self->driver->emulate (&(PpEmulatorSetup){ clock, &self->panel, &self->sensor });
  return self;
}

void
rig_attach (Rig *self, PpLink *link, const char *keys)
{
  g_autofree char *text = g_strconcat (
    "[device]\n", self->driver->emulator_keys != NULL ? self->driver->emulator_keys : "", keys, NULL);
  g_autoptr (PpIni) ini = pp_ini_parse ("keys", text, NULL);

  pp_instrument_free (self->instrument);
  self->link = link;
  g_clear_error (&self->error);
  self->instrument = pp_driver_create (self->driver, "Device", link, ini->groups->pdata[0], &self->error);
  assert_no_error (self->error);
}

Rig *
rig_new (const char *driver, const char *keys)
{
  Rig *self = new_on_clock (driver, pp_clock_new_simulated ());

  rig_attach (self, pp_emulator_link_new (self->emulator, self->clock), keys);
  return self;
}

Rig *
rig_new_scripted (const char *driver, const char *keys)
{
  Rig *self = new_on_clock (driver, pp_clock_new_simulated ());

  rig_attach (self, script_link_new (self->clock), keys);
  return self;
}

Rig *
rig_new_real (const char *driver)
{
  return new_on_clock (driver, pp_clock_new_real ());
}

void
rig_free (Rig *self)
{
  pp_instrument_free (self->instrument);
  pp_emulator_free (self->emulator);
  pp_clock_free (self->clock);
  g_object_unref (self->stop);
  g_clear_error (&self->error);
  g_free (self);
}

gboolean
rig_connect (Rig *self)
{
  g_clear_error (&self->error);
  return pp_instrument_connect (self->instrument, self->stop, &self->error);
}

gboolean
rig_show (Rig *self, PpPicture picture)
{
  return rig_connect (self)
         && (self->driver->class->generator->show (self->instrument, &picture, self->stop, &self->error)
             || pp_instrument_blame (self->instrument, &self->error));
}

gboolean
rig_prepare (Rig *self, gboolean *zeroed)
{
  const PpMeterRole *meter = self->driver->class->meter;

  *zeroed = FALSE;
  return rig_connect (self)
         && (((meter->prepare == NULL || meter->prepare (self->instrument, zeroed, self->stop, &self->error))
              && (!*zeroed
                  || (meter->start_zero (self->instrument, self->stop, &self->error)
                      && meter->finish_zero (self->instrument, self->stop, &self->error))))
             || pp_instrument_blame (self->instrument, &self->error));
}

gboolean
rig_read (Rig *self)
{
  const PpMeterRole *meter = self->driver->class->meter;

  return rig_connect (self)
         && ((meter->start_reading (self->instrument, self->stop, &self->error)
              && meter->finish_reading (self->instrument, &self->reading, self->stop, &self->error))
             || pp_instrument_blame (self->instrument, &self->error));
}

PpWaveform *
rig_capture (Rig *self, gsize n_samples)
{
  const PpWaveformRole *role = self->driver->class->waveform;
  PpWaveform *waveform = NULL;

  if (!rig_connect (self))
    return NULL;
  if (role->start_capture (self->instrument, n_samples, self->stop, &self->error))
    waveform = role->finish_capture (self->instrument, self->stop, &self->error);
  if (waveform == NULL)
    pp_instrument_blame (self->instrument, &self->error);
  return waveform;
}

PpPicture
rig_gray (int code)
{
  return (PpPicture){ 10, 3840, 2160, { 0, 0, 3840, 2160 }, pp_rgb_gray (code) };
}

PpPicture
rig_white_box_on_gray (PpPixelRect box)
{
  PpPicture picture = rig_gray (512);

  picture.has_box = TRUE;
  picture.box = box;
  picture.box_color = pp_rgb_gray (1023);
  return picture;
}

static gboolean
work_generator (Rig *self, int level)
{
  if (!rig_show (self, rig_gray (level)))
    return FALSE;

  const PpFrame *frame = fake_last_frame (&self->panel);
  int bits = self->instrument->can.bits > 0 ? self->instrument->can.bits : 10;

  assert_in_range (frame->n_windows, 0, 1);
  assert_near ((frame->n_windows > 0 ? frame->window_color : frame->raster).channel[1],
               round (level / 1023.0 * pp_full_code (bits)) / pp_full_code (bits), 1e-12);
  return TRUE;
}

/* Half of the last digit that the instrument sends. */
static double
resolution_percent (const Rig *self)
{
  if (g_str_equal (self->driver->name, "cr-100"))
    return 0.05;
  return g_str_equal (self->driver->name, "klein-k10") ? 100.0 / (1 << 15) : 1e-4;
}

static gboolean
work_meter (Rig *self, int level)
{
  PpSpectrum spectrum = fake_spectrum (level);
  PpXyz color = pp_spectrum_to_xyz (&spectrum);
  gboolean zeroed = FALSE;

  if (!rig_prepare (self, &zeroed) || !rig_read (self))
    return FALSE;
  assert_within_percent (self->reading.xyz.X, color.X, resolution_percent (self));
  assert_within_percent (self->reading.xyz.Y, color.Y, resolution_percent (self));

  /* A cut that goes unseen takes only digits that do not matter. */
  assert_within_percent (self->reading.xyz.Z, color.Z, fmax (resolution_percent (self), 0.01));
  for (int i = 0; self->instrument->can.spectra && i < PP_SPECTRUM_BANDS; i++)
    assert_within_percent (self->reading.spectrum.values[i], spectrum.values[i], 1e-4);
  return TRUE;
}

/* A scope may ask for the light again, and then gives volts to within a code of its whole range. */
static gboolean
work_scope (Rig *self, int level)
{
  g_autoptr (PpWaveform) waveform = rig_capture (self, RIG_SAMPLES);

  if (g_error_matches (self->error, PP_ERROR, PP_ERROR_RANGE))
    waveform = rig_capture (self, RIG_SAMPLES);
  if (waveform == NULL)
    return FALSE;
  assert_within_percent ((double) waveform->n_samples / waveform->sample_rate_hz,
                         RIG_SAMPLES / self->instrument->can.sample_rate_hz, 0.1);
  for (gsize i = 0; i < waveform->n_samples; i += 100)
    assert_near (waveform->samples[i], level * PP_DS1000Z_EMULATOR_VOLTS_PER_CD_M2, 0.02);
  return TRUE;
}

static gboolean
work_waveform (Rig *self, int level)
{
  g_autoptr (PpWaveform) waveform = rig_capture (self, RIG_SAMPLES);

  if (waveform == NULL)
    return FALSE;
  assert_int_equal (waveform->n_samples, RIG_SAMPLES);
  for (int i = 0; i < RIG_SAMPLES; i++)
    assert_near (waveform->samples[i], level + (self->sensor.is_steady ? 0 : i),
                 self->sensor.is_steady ? level * resolution_percent (self) / 100 : 1e-4);
  return TRUE;
}

void
rig_set_light (Rig *self, int level)
{
  PpSpectrum spectrum = fake_spectrum (level);

  self->sensor.color = pp_spectrum_to_xyz (&spectrum);
}

gboolean
rig_work_in_set_light (Rig *self, int level)
{
  if (self->driver->class->generator != NULL)
    return work_generator (self, level);
  if (!self->records)
    return work_meter (self, level);
  return self->instrument->can.samples_in_cd_m2 ? work_waveform (self, level) : work_scope (self, level);
}

gboolean
rig_work (Rig *self, int level)
{
  rig_set_light (self, level);
  return rig_work_in_set_light (self, level);
}

void
assert_works (Rig *self, int level)
{
  gboolean worked = rig_work (self, level);

  assert_no_error (self->error);
  assert_true (worked);
}

void
assert_failed_with (const Rig *self, PpError code, const char *part)
{
  assert_error_says (self->error, part);
  assert_true (g_error_matches (self->error, PP_ERROR, (int) code));
}

static gpointer
press_stop_soon (gpointer stop)
{
  g_usleep (50000);
  g_cancellable_cancel (stop);
  return NULL;
}

void
assert_stop_ends_work (Rig *self)
{
  GThread *thread = g_thread_new ("stop", press_stop_soon, self->stop);

  assert_false (rig_work_in_set_light (self, 1));
  g_thread_join (thread);
  assert_true (pp_error_is_cancelled (self->error));
  g_cancellable_reset (self->stop);
}
