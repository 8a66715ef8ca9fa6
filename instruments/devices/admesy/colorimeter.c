#include "instruments/devices/admesy/colorimeter.h"

#include "instruments/devices/admesy/identity.h"
#include "instruments/driver/dialog.h"

#define DEFAULT_MIN_CD_M2 0.05
#define AUTORANGE_MS 10000
#define USUAL_STEP 3

/* Integration times. From the usual one up they are whole frames at both 50 and 60 Hz. */
static const int ladder_us[] = { 500, 4000, 16667, 100000, 500000, 2000000 };

typedef struct
{
  PpDialog dialog;
  gboolean ranges_itself;
  int gain; /* or 0 to leave it */
  int n_averaged;
  char *matrix; /* or NULL to leave it */

  gboolean prepared; /* since connecting */
  int step;          /* on the ladder */
} Admesy;

typedef struct
{
  PpXyz xyz;
  gboolean clipped, noisy;
} Measurement;

static gboolean
admesy_connect (PpInstrument *instrument, GCancellable *cancellable, GError **error)
{
  Admesy *self = (Admesy *) instrument;

  /* Any line with a word in it, which a reading has not. */
  const PpGreeting *greeting =
    PP_TEXT_GREETING (PP_ADMESY_ASK_IDENTITY, "(?<![^\\n])([ -~]{0,99}[A-Za-z]{3}[ -~]{0,99})\\x00*\\r?\\n");
  g_auto (GStrv) identity = pp_dialog_greet (&self->dialog, greeting, cancellable, error);

  self->prepared = FALSE;
  if (identity == NULL)
    return FALSE;
  if (pp_admesy_identity_is_foreign (identity[1])
      || g_regex_match_simple ("asteria", identity[1], G_REGEX_CASELESS, 0))
    return pp_fail (error, PP_ERROR_PROTOCOL,
                    "answered \"%s\", so it is no Admesy colorimeter. Check its link in the station file.",
                    identity[1]);
  pp_device_set_identity (&self->dialog.device, g_strdup (identity[1]));
  return TRUE;
}

static gboolean
set (Admesy *self, const char *name, int value, GCancellable *cancellable, GError **error)
{
  g_autofree char *command = g_strdup_printf (":SENSE:%s %d\n", name, value);

  return pp_dialog_send (&self->dialog, command, cancellable, error);
}

static gboolean
send_settings (Admesy *self, GCancellable *cancellable, GError **error)
{
  g_autofree char *matrix = self->matrix != NULL ? g_strdup_printf (":SENSE:SBW %s\n", self->matrix) : NULL;

  self->prepared = set (self, "AVERAGE", self->n_averaged, cancellable, error)
                   && (self->gain == 0 || set (self, "GAIN", self->gain, cancellable, error))
                   && (!self->ranges_itself || set (self, "AUTORANGE", 1, cancellable, error))
                   && (matrix == NULL || pp_dialog_send (&self->dialog, matrix, cancellable, error));
  return self->prepared;
}

static gboolean
admesy_prepare (PpInstrument *instrument, gboolean *needs_zero, GCancellable *cancellable, GError **error)
{
  *needs_zero = FALSE;
  return send_settings ((Admesy *) instrument, cancellable, error);
}

/* Settings are not acknowledged, so the integration time goes with every reading. */
static gboolean
admesy_start_reading (PpInstrument *instrument, GCancellable *cancellable, GError **error)
{
  Admesy *self = (Admesy *) instrument;

  if (!(self->prepared || send_settings (self, cancellable, error))
      || !(self->ranges_itself || set (self, "INT", ladder_us[self->step], cancellable, error))
      || !pp_dialog_send (&self->dialog, ":MEASURE:XYZ\n", cancellable, error))
    return FALSE;
  pp_dialog_allow (&self->dialog,
                   self->n_averaged * (self->ranges_itself ? AUTORANGE_MS : ladder_us[self->step] / 1000.0));
  return TRUE;
}

static gboolean
read_measurement (Admesy *self, Measurement *result, GCancellable *cancellable, GError **error)
{
  g_autofree char *line = pp_dialog_read_line (&self->dialog, cancellable, error);
  double fields[5];

  if (line == NULL)
    return FALSE;
  if (!pp_dialog_parse_numbers (line, fields, G_N_ELEMENTS (fields)))
    return pp_dialog_fail_garbled (line, error);
  *result = (Measurement){ { fields[0], fields[1], fields[2] }, fields[3] != 0, fields[4] != 0 };
  return TRUE;
}

/* Once a time has clipped, no longer one is tried again, so the search ends. */
static gboolean
choose_another_step (Admesy *self, const Measurement *measurement, int *longest)
{
  int step = self->step;

  if (measurement->clipped)
    *longest = step - 1;
  if (measurement->clipped && step > 0)
    self->step = MIN (step - 1, USUAL_STEP);
  else if (!measurement->clipped && measurement->noisy && step < *longest)
    self->step++;
  return self->step != step;
}

static gboolean
admesy_finish_reading (PpInstrument *instrument, PpMeterReading *reading, GCancellable *cancellable,
                       GError **error)
{
  Admesy *self = (Admesy *) instrument;
  int longest = G_N_ELEMENTS (ladder_us) - 1;
  Measurement measurement = { 0 };

  if (!read_measurement (self, &measurement, cancellable, error))
    return FALSE;
  while (!self->ranges_itself && choose_another_step (self, &measurement, &longest))
    if (!admesy_start_reading (instrument, cancellable, error)
        || !read_measurement (self, &measurement, cancellable, error))
      return FALSE;
  if (measurement.clipped)
    return pp_fail (
      error, PP_ERROR_RANGE,
      "finds the light too bright. Change 'gain' in the station file, or use a probe that suits this panel.");
  *reading = (PpMeterReading){ .xyz = measurement.xyz, .below_range = measurement.noisy };
  return TRUE;
}

static void
admesy_clear (PpInstrument *instrument)
{
  g_free (((Admesy *) instrument)->matrix);
  pp_device_clear (instrument);
}

static gboolean
admesy_configure (PpDevice *device, PpIniGroup *group, GError **error)
{
  Admesy *self = (Admesy *) device;
  g_auto (GStrv) matrix = pp_ini_get_words (group, "matrix");

  self->step = USUAL_STEP;
  self->n_averaged = 1;
  self->matrix = matrix != NULL ? g_strjoinv (" ", matrix) : NULL;
  device->instrument.can.min_cd_m2 = DEFAULT_MIN_CD_M2;
  if (self->matrix != NULL && !g_regex_match_simple ("^[A-Za-z0-9_-]{1,32}$", self->matrix, 0, 0))
    return pp_ini_fail (group, "matrix", error,
                        "'matrix' must be one word: the name of a matrix in the meter.");
  return pp_ini_get_boolean (group, "auto-range", &self->ranges_itself, error)
         && pp_ini_get_int (group, "gain", 1, 8, &self->gain, error)
         && pp_ini_get_int (group, "average", 1, 100, &self->n_averaged, error)
         && pp_device_read_min_luminance (device, group, error)
         && pp_device_read_timeout (group, PP_ADMESY_TIMEOUT_MS, &self->dialog.timeout_ms, error);
}

static const PpMeterRole meter_role = { admesy_prepare, .start_reading = admesy_start_reading,
                                        .finish_reading = admesy_finish_reading };

static const PpInstrumentClass admesy_class = { admesy_connect, pp_device_disconnect, admesy_clear,
                                                .meter = &meter_role };

const PpDriver pp_admesy_driver = {
  .name = "admesy",
  .class = &admesy_class,
  .size = sizeof (Admesy),
  .line = { 115200, 8, PP_PARITY_NONE, 1, .rts_cts = FALSE },
  .configure = admesy_configure,
  .emulate = pp_admesy_emulator_new,
  .usb_ids = "23cf:1081 23cf:0ea0 23cf:10d8 1781:0e98",
  .voice = PP_ADMESY_VOICE,
};
