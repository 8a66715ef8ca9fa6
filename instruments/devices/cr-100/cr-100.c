/* The Colorimetry Research CR-100, as a colorimeter and a waveform meter. */
#include "core/base/number.h"
#include "instruments/devices/cr-100/dialog.h"

#include <math.h>

#define UNKNOWN_MODE (-1)
#define MS_PER_EXPOSURE 500
#define MAX_LIST_SIZE 32
#define MAX_SAMPLES 65536

typedef struct
{
  PpCr100Dialog cr;
  const char *sync; /* its name in the meter's list, or NULL to leave it */
  double sync_hz;
  int n_exposures;

  int mode;
  gsize n_samples;
} Cr100;

static gboolean
cr100_connect (PpInstrument *instrument, GCancellable *cancellable, GError **error)
{
  Cr100 *self = (Cr100 *) instrument;
  const PpGreeting *greeting = PP_TEXT_GREETING ("RC Model\n", "OK:\\d+:[ -9;-~]*:(CR-\\d{3}[ -~]*)[\\r\\n]");
  g_auto (GStrv) model = pp_dialog_greet (&self->cr.dialog, greeting, cancellable, error);

  self->mode = UNKNOWN_MODE;
  pp_cr100_pause (&self->cr);
  if (model == NULL || !pp_cr100_ask (&self->cr, cancellable, error, "RC ID"))
    return FALSE;

  g_autofree char *serial = g_strdup (self->cr.value);

  if (!pp_cr100_ask (&self->cr, cancellable, error, "RC Firmware"))
    return FALSE;
  pp_device_set_identity (
    &self->cr.dialog.device,
    g_strdup_printf ("Colorimetry Research %s, serial %s, firmware %s", model[1], serial, self->cr.value));
  return TRUE;
}

/* The numbers of the sync modes differ between firmwares. */
static gboolean
set_sync (Cr100 *self, GCancellable *cancellable, GError **error)
{
  guint64 count = 0;
  guint64 id = G_MAXUINT64;

  if (!pp_cr100_ask (&self->cr, cancellable, error, "RC SyncMode"))
    return FALSE;
  if (!g_ascii_string_to_unsigned (self->cr.value, 10, 1, MAX_LIST_SIZE, &count, NULL))
    return pp_dialog_fail_garbled (self->cr.value, error);
  for (guint64 i = 0; i < count; i++)
    {
      g_autofree char *line = pp_cr100_read_more (&self->cr, cancellable, error);

      if (line == NULL)
        return FALSE;

      g_auto (GStrv) entry = g_strsplit (line, ",", 2);

      if (entry[1] != NULL && g_ascii_strcasecmp (g_strstrip (entry[1]), self->sync) == 0)
        g_ascii_string_to_unsigned (entry[0], 10, 0, 255, &id, NULL);
    }
  if (id == G_MAXUINT64)
    return pp_fail (error, PP_ERROR_DEVICE, "offers no sync mode '%s'. Change 'sync' in the station file.",
                    self->sync);
  return pp_cr100_ask (&self->cr, cancellable, error, "SM SyncMode %d", (int) id)
         && (self->sync_hz == 0
             || pp_cr100_ask (&self->cr, cancellable, error, "SM SyncFreq %s",
                              pp_number_short (self->sync_hz).text));
}

/* Firmware from before the modes knows only color. */
static gboolean
select_mode (Cr100 *self, int mode, GCancellable *cancellable, GError **error)
{
  if (pp_cr100_ask (&self->cr, cancellable, error, "SM Mode %d", mode))
    return TRUE;
  if (mode != CR100_MODE_COLOR || self->cr.code != CR100_UNKNOWN_COMMAND)
    return FALSE;
  g_clear_error (error);
  return TRUE;
}

static gboolean
set_up_color (Cr100 *self, GCancellable *cancellable, GError **error)
{
  return pp_cr100_ask (&self->cr, cancellable, error, "SM ExposureMode 0")
         && pp_cr100_ask (&self->cr, cancellable, error, "SM ExposureX %d", self->n_exposures)
         && (self->sync == NULL || set_sync (self, cancellable, error));
}

static gboolean
enter_mode (Cr100 *self, int mode, GCancellable *cancellable, GError **error)
{
  int rate_hz = (int) self->cr.dialog.device.instrument.can.sample_rate_hz;

  if (self->mode == mode)
    return TRUE;
  self->mode = UNKNOWN_MODE;
  if (!select_mode (self, mode, cancellable, error)
      || !pp_cr100_ask (&self->cr, cancellable, error, "SM RangeMode 0")
      || !(mode == CR100_MODE_COLOR
             ? set_up_color (self, cancellable, error)
             : pp_cr100_ask (&self->cr, cancellable, error, "SM SamplingRate %d", rate_hz)))
    return FALSE;
  self->mode = mode;
  return TRUE;
}

static gboolean
start_measuring (Cr100 *self, int mode, double duration_ms, GCancellable *cancellable, GError **error)
{
  if (!enter_mode (self, mode, cancellable, error) || !pp_cr100_send (&self->cr, "M", cancellable, error))
    return FALSE;
  pp_dialog_allow (&self->cr.dialog, PP_CR100_MEASURE_MS + duration_ms);
  return TRUE;
}

static gboolean
cr100_prepare (PpInstrument *instrument, gboolean *needs_zero, GCancellable *cancellable, GError **error)
{
  Cr100 *self = (Cr100 *) instrument;

  *needs_zero = FALSE;
  self->mode = UNKNOWN_MODE;
  return enter_mode (self, CR100_MODE_COLOR, cancellable, error);
}

static gboolean
cr100_start_reading (PpInstrument *instrument, GCancellable *cancellable, GError **error)
{
  Cr100 *self = (Cr100 *) instrument;

  return start_measuring (self, CR100_MODE_COLOR, MS_PER_EXPOSURE * self->n_exposures, cancellable, error);
}

/* Of the warnings from automatic sync, that of a steady light is no cause for doubt. */
static const char *
explain_warning (int code)
{
  return code == 0 || code == 101
           ? NULL
           : "could not sync well to the light. Set 'sync' to the panel's refresh rate in the station file.";
}

static gboolean
cr100_finish_reading (PpInstrument *instrument, PpMeterReading *reading, GCancellable *cancellable,
                      GError **error)
{
  Cr100 *self = (Cr100 *) instrument;
  double xyz[3];

  if (!pp_cr100_read (&self->cr, cancellable, error))
    return FALSE;

  const char *warning = explain_warning (self->cr.code);

  if (!pp_cr100_ask (&self->cr, cancellable, error, "RM XYZ")
      || !pp_cr100_parse_values (self->cr.value, xyz, 3, error))
    return FALSE;
  *reading = (PpMeterReading){ .xyz = { xyz[0], xyz[1], xyz[2] }, .warning = warning };
  return TRUE;
}

static gboolean
cr100_start_capture (PpInstrument *instrument, gsize n_samples, GCancellable *cancellable, GError **error)
{
  Cr100 *self = (Cr100 *) instrument;

  self->n_samples = pp_link_choose (self->cr.dialog.device.link, n_samples);
  return start_measuring (self, CR100_MODE_RESPONSE, 1000 * CR100_SAMPLES / instrument->can.sample_rate_hz,
                          cancellable, error);
}

/* The meter chooses how many samples it takes, and all must be read. */
static gboolean
read_samples (Cr100 *self, PpWaveform *waveform, gsize count, GCancellable *cancellable, GError **error)
{
  for (gsize i = 0; i < count; i++)
    {
      g_autofree char *line = pp_cr100_read_more (&self->cr, cancellable, error);
      double value = 0;

      if (line == NULL || !pp_cr100_parse_values (line, &value, 1, error))
        return FALSE;
      if (!isfinite ((float) value))
        return pp_dialog_fail_garbled (line, error);
      if (i < waveform->n_samples)
        waveform->samples[i] = (float) value;
    }
  return TRUE;
}

static PpWaveform *
cr100_finish_capture (PpInstrument *instrument, GCancellable *cancellable, GError **error)
{
  Cr100 *self = (Cr100 *) instrument;
  double head[2]; /* the rate and the count */

  if (!pp_cr100_read (&self->cr, cancellable, error)
      || !pp_cr100_ask (&self->cr, cancellable, error, "RM TemporalY"))
    return NULL;
  if (!pp_dialog_parse_numbers (self->cr.value, head, 2) || head[0] < 1 || head[1] < 1
      || head[1] > MAX_SAMPLES)
    {
      pp_dialog_fail_garbled (self->cr.value, error);
      return NULL;
    }

  g_autoptr (PpWaveform) waveform = pp_waveform_new (MIN (self->n_samples, (gsize) head[1]), head[0]);

  return read_samples (self, waveform, (gsize) head[1], cancellable, error) ? g_steal_pointer (&waveform)
                                                                            : NULL;
}

static gboolean
read_sync (Cr100 *self, PpIniGroup *group, GError **error)
{
  static const char *const names[] = { "none", "auto", NULL };
  int index = -1;

  if (pp_ini_get_choice (group, "sync", names, &index, NULL))
    self->sync = index >= 0 ? names[index] : NULL;
  else if (pp_ini_get_number (group, "sync", 10, 10000, &self->sync_hz, NULL))
    self->sync = "manual";
  else
    return pp_ini_fail (group, "sync", error, "'sync' must be none, auto, or a rate from 10 to 10000 Hz.");
  return TRUE;
}

static gboolean
cr100_configure (PpDevice *device, PpIniGroup *group, GError **error)
{
  Cr100 *self = (Cr100 *) device;
  int rate_hz = CR100_MAX_RATE_HZ;

  self->n_exposures = 1;
  if (!pp_ini_get_int (group, "sample-rate", CR100_MIN_RATE_HZ, CR100_MAX_RATE_HZ, &rate_hz, error))
    return FALSE;
  device->instrument.can =
    (PpCapabilities){ .sample_rate_hz = rate_hz, .max_samples = CR100_SAMPLES, .samples_in_cd_m2 = TRUE };
  return read_sync (self, group, error) && pp_ini_get_int (group, "average", 1, 50, &self->n_exposures, error)
         && pp_device_read_timeout (group, PP_CR100_TIMEOUT_MS, &self->cr.dialog.timeout_ms, error);
}

static const PpMeterRole meter_role = { cr100_prepare, .start_reading = cr100_start_reading,
                                        .finish_reading = cr100_finish_reading };

static const PpWaveformRole waveform_role = { cr100_start_capture, cr100_finish_capture };

static const PpInstrumentClass cr100_class = { cr100_connect, pp_device_disconnect, pp_device_clear,
                                               .meter = &meter_role, .waveform = &waveform_role };

const PpDriver pp_cr100_driver = {
  .name = "cr-100",
  .class = &cr100_class,
  .size = sizeof (Cr100),
  .line = { 115200, 8, PP_PARITY_NONE, 1, .rts_cts = FALSE },
  .configure = cr100_configure,
  .emulate = pp_cr100_emulator_new,
  .voice = "^(OK|ER):-?\\d+:",
};
