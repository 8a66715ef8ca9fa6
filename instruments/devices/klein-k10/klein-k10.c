/* The Klein K-10 and K-10A, as a colorimeter. */
#include "instruments/devices/klein-k10/klein-k10.h"

#include <math.h>
#include <string.h>

#define FIRMWARE_SIZE 8
#define READING_TRIES 4
#define ZERO_MS 15000
#define DEFAULT_MIN_CD_M2 0.01
#define MAX_STREAM_SECONDS 16
#define MAX_MATRIX_ENTRY 100

static const guint8 *
reply_of (const PpK10 *self)
{
  return self->dialog.device.link->input->data;
}

static gboolean
fail_garbled (const PpK10 *self, GError **error)
{
  return pp_link_fail_garbled (reply_of (self), self->dialog.device.link->input->len, error);
}

gboolean
pp_k10_await (PpK10 *self, const char *echo, gsize size, GCancellable *cancellable, GError **error)
{
  if (!pp_dialog_fill (&self->dialog, size, cancellable, error))
    return FALSE;

  const guint8 *reply = reply_of (self);
  gboolean is_closed =
    size == K10_ECHO_SIZE || (reply[size - K10_TRAILER_SIZE] == '<' && reply[size - 1] == '>');

  return (memcmp (reply, echo, strlen (echo)) == 0 && is_closed) || fail_garbled (self, error);
}

gboolean
pp_k10_ask (PpK10 *self, const char *command, gsize size, GCancellable *cancellable, GError **error)
{
  const char line[] = { command[0], command[1], '\r', '\0' };

  return pp_dialog_send (&self->dialog, line, cancellable, error)
         && pp_k10_await (self, command, size, cancellable, error);
}

static gboolean
k10_connect (PpInstrument *instrument, GCancellable *cancellable, GError **error)
{
  PpK10 *self = (PpK10 *) instrument;
  g_auto (GStrv) name = pp_dialog_greet (
    &self->dialog, PP_TEXT_GREETING ("P0\r", "P0(K[ -~]{6})([ -~]{9})<.>"), cancellable, error);

  self->prepared = self->has_streamed = FALSE;
  if (name == NULL || !pp_k10_ask (self, "P2", K10_EMPTY_SIZE + FIRMWARE_SIZE, cancellable, error))
    return FALSE;

  g_autofree char *firmware = g_strndup ((const char *) reply_of (self) + K10_ECHO_SIZE, FIRMWARE_SIZE);

  self->can_stream = !g_str_has_prefix (name[1], "KV");
  pp_device_set_identity (
    &self->dialog.device,
    g_strdup_printf ("Klein %s, serial %s, %s", g_strstrip (name[1]), g_strstrip (name[2]), firmware));
  return TRUE;
}

static double
parse_matrix_entry (const guint8 *slot, gsize index)
{
  union
  {
    guint64 word;
    double value;
  } entry;

  if (slot[K10_SLOT_KIND_AT] != 'C')
    return 2 * pp_k10_decode (slot + K10_SLOT_FLOATS_AT + K10_FLOAT_SIZE * index);
  memcpy (&entry.word, slot + K10_SLOT_DOUBLES_AT + sizeof entry * index, sizeof entry);
  entry.word = GUINT64_FROM_LE (entry.word);
  return entry.value;
}

static gboolean
fetch_matrix (PpK10 *self, GCancellable *cancellable, GError **error)
{
  const guint8 choice[] = { (guint8) self->slot, '\r' };

  if (!pp_k10_ask (self, "D1", K10_ECHO_SIZE, cancellable, error)
      || !pp_dialog_send_bytes (&self->dialog, choice, sizeof choice, cancellable, error)
      || !pp_k10_await (self, "", K10_SLOT_SIZE + K10_TRAILER_SIZE, cancellable, error))
    return FALSE;

  gboolean is_usable = reply_of (self)[0] != 0xFF;

  for (gsize i = 0; i < G_N_ELEMENTS (self->matrix); i++)
    {
      self->matrix[i] = parse_matrix_entry (reply_of (self), i);
      is_usable =
        is_usable && fabs (self->matrix[i]) < MAX_MATRIX_ENTRY && (i % 4 != 0 || self->matrix[i] > 0);
    }
  return is_usable
         || pp_fail (error, PP_ERROR_DEVICE,
                     "has no calibration in slot %d. Change 'calibration' in the station file.", self->slot);
}

gboolean
pp_k10_make_ready (PpK10 *self, GCancellable *cancellable, GError **error)
{
  self->prepared = pp_k10_ask (self, "L0", K10_EMPTY_SIZE, cancellable, error)
                   && pp_k10_ask (self, "J8", K10_EMPTY_SIZE, cancellable, error)
                   && (self->prepared || self->slot == 0 || fetch_matrix (self, cancellable, error));
  return self->prepared;
}

static gboolean
k10_prepare (PpInstrument *instrument, gboolean *needs_zero, GCancellable *cancellable, GError **error)
{
  *needs_zero = ((PpK10 *) instrument)->black_level_bad;
  return pp_k10_make_ready ((PpK10 *) instrument, cancellable, error);
}

/* The new black level stays in its memory only. Writing it to flash is left to its maker's software. */
static gboolean
k10_start_zero (PpInstrument *instrument, GCancellable *cancellable, GError **error)
{
  PpK10 *self = (PpK10 *) instrument;

  if (!pp_dialog_send (&self->dialog, "M6\r", cancellable, error)
      || !pp_k10_await (self, "", K10_COUNTS_SIZE, cancellable, error))
    return FALSE;

  const guint8 *temperatures = reply_of (self) + K10_TEMPERATURES_AT;

  if (MIN (temperatures[0], temperatures[1]) < 50 || MAX (temperatures[0], temperatures[1]) > 200)
    return pp_fail (error, PP_ERROR_DEVICE,
                    "is too warm or too cold to be zeroed. Let it settle, and test again.");
  if (!pp_dialog_send (&self->dialog, "B9\r", cancellable, error))
    return FALSE;
  self->black_level_bad = TRUE;
  pp_dialog_allow (&self->dialog, ZERO_MS);
  return TRUE;
}

static gboolean
k10_finish_zero (PpInstrument *instrument, GCancellable *cancellable, GError **error)
{
  PpK10 *self = (PpK10 *) instrument;

  if (!pp_k10_await (self, "B9", K10_EMPTY_SIZE + 2 * K10_BLACK_WORDS, cancellable, error))
    return FALSE;
  for (gsize i = 0; i < K10_BLACK_WORDS; i++)
    {
      guint count = pp_k10_word (reply_of (self) + K10_ECHO_SIZE + 2 * i);

      if (count < 500 || count > 2500)
        return pp_fail (error, PP_ERROR_DEVICE,
                        "did not see black while it was zeroed. Cap its lens, and test again.");
    }
  self->black_level_bad = FALSE;
  return TRUE;
}

gboolean
pp_k10_check_status (PpK10 *self, const guint8 *reading, GError **error)
{
  switch (reading[K10_READING_SIZE - 2])
    {
    case '0':
    case 'u':
    case 'v':
    case 'w':
      return TRUE;
    case 'L':
      return pp_fail (error, PP_ERROR_DEVICE, "had its aiming lights on. Leave them off, and test again.");
    case 't':
    case 's':
    case 'b':
      self->black_level_bad = TRUE;
      return pp_fail (error, PP_ERROR_DEVICE,
                      "has a bad black level. Test again, and cap its lens when asked.");
    case 'B':
    case 'X':
      return pp_fail (error, PP_ERROR_DEVICE, "reports a fault of its firmware. Plug it in again.");
    default:
      return pp_link_fail_garbled (reading, K10_READING_SIZE, error);
    }
}

PpXyz
pp_k10_parse_xyz (const PpK10 *self, const guint8 *reading)
{
  const double *m = self->matrix;
  PpXyz raw = { pp_k10_decode (reading + 2), pp_k10_decode (reading + 5), pp_k10_decode (reading + 8) };

  if (self->slot == 0)
    return raw;
  return (PpXyz){ m[0] * raw.X + m[1] * raw.Y + m[2] * raw.Z, m[3] * raw.X + m[4] * raw.Y + m[5] * raw.Z,
                  m[6] * raw.X + m[7] * raw.Y + m[8] * raw.Z };
}

static gboolean
k10_start_reading (PpInstrument *instrument, GCancellable *cancellable, GError **error)
{
  PpK10 *self = (PpK10 *) instrument;

  /* A zero that failed has already replaced the black level. */
  if (self->black_level_bad)
    return pp_fail (error, PP_ERROR_DEVICE, "must be zeroed first. Test again, and cap its lens when asked.");
  return (self->prepared || pp_k10_make_ready (self, cancellable, error))
         && pp_dialog_send (&self->dialog, "N5\r", cancellable, error);
}

/* While it changes its range, it flags its readings. */
static gboolean
k10_finish_reading (PpInstrument *instrument, PpMeterReading *reading, GCancellable *cancellable,
                    GError **error)
{
  PpK10 *self = (PpK10 *) instrument;
  guint8 status = 0;

  for (int i = 0; i < READING_TRIES && status != '0'; i++)
    {
      if (!(i == 0 ? pp_k10_await : pp_k10_ask) (self, "N5", K10_READING_SIZE, cancellable, error)
          || !pp_k10_check_status (self, reply_of (self), error))
        return FALSE;
      status = reply_of (self)[K10_READING_SIZE - 2];
    }
  if (status == 'v' || status == 'w')
    return pp_fail (error, PP_ERROR_RANGE,
                    "finds the light above its range. Use a probe that suits this panel.");
  *reading =
    (PpMeterReading){ .xyz = pp_k10_parse_xyz (self, reply_of (self)), .below_range = status == 'u' };
  return TRUE;
}

static gboolean
k10_configure (PpDevice *device, PpIniGroup *group, GError **error)
{
  PpK10 *self = (PpK10 *) device;

  device->instrument.can = (PpCapabilities){
    .zeroes_capped = TRUE,
    .min_cd_m2 = DEFAULT_MIN_CD_M2,
    .sample_rate_hz = K10_STREAM_HZ,
    .max_samples = (gsize) MAX_STREAM_SECONDS * K10_STREAM_HZ,
    .samples_in_cd_m2 = TRUE,
  };
  return pp_ini_get_int (group, "calibration", 0, K10_SLOTS, &self->slot, error)
         && pp_device_read_min_luminance (device, group, error)
         && pp_device_read_timeout (group, PP_K10_TIMEOUT_MS, &self->dialog.timeout_ms, error);
}

static const PpMeterRole meter_role = { k10_prepare, k10_start_zero, k10_finish_zero, k10_start_reading,
                                        k10_finish_reading };

static const PpWaveformRole waveform_role = { pp_k10_start_stream, pp_k10_finish_stream };

static const PpInstrumentClass k10_class = { k10_connect, pp_device_disconnect, pp_device_clear,
                                             .meter = &meter_role, .waveform = &waveform_role };

const PpDriver pp_k10_driver = {
  .name = "klein-k10",
  .class = &k10_class,
  .size = sizeof (PpK10),
  .line = { 9600, 8, PP_PARITY_NONE, 1, .rts_cts = FALSE },
  .configure = k10_configure,
  .emulate = pp_k10_emulator_new,
};
