#include "instruments/devices/ca-410/ca-410.h"

#include "core/base/number.h"
#include "instruments/devices/ca-410/emulator.h"
#include "instruments/devices/ca-410/reading.h"
#include "instruments/devices/konica-minolta/settings.h"

#define UNIT_CD_M2 1
#define DEFAULT_MIN_CD_M2 0.01

typedef struct
{
  PpKmMeter meter;
  gboolean prepared; /* since connecting */
} Ca410;

#define BAD_CALIBRATION "its calibration data are invalid. Choose another channel, or calibrate it again."
#define BAD_FLICKER "it could not measure flicker. Set it to measure color only."

static const PpKmFault faults[] = {
  { 3, PP_ERROR_DEVICE, BAD_CALIBRATION },
  { 5, PP_ERROR_DEVICE, BAD_CALIBRATION },
  { 6, PP_ERROR_DEVICE, BAD_CALIBRATION },
  { 10, PP_ERROR_DEVICE,
    "it lost its zero in a restart, or does not take that command. Test again, and if that lasts, check its "
    "keys in the station file." },
  { 16, PP_ERROR_DEVICE, BAD_CALIBRATION },
  { 20, PP_ERROR_DEVICE, PP_KM_NO_SYNC },
  { 21, PP_ERROR_DEVICE, "light leaked in while it was zeroed. Shade it, and test again." },
  { 22, PP_ERROR_RANGE, "the light is outside its range. Use a probe that suits this panel." },
  { 24, PP_ERROR_RANGE,
    "this light has no color temperature or dominant wavelength. Set it to show x and y." },
  { 31, PP_ERROR_DEVICE, PP_KM_NEEDS_SERVICE },
  { 32, PP_ERROR_DEVICE, PP_KM_NEEDS_SERVICE },
  { 50, PP_ERROR_DEVICE, BAD_FLICKER },
  { 51, PP_ERROR_DEVICE, BAD_FLICKER },
  { 53, PP_ERROR_DEVICE, BAD_FLICKER },
  { 91, PP_ERROR_DEVICE, "its calibration date is not set. Set it with its maker's software." },
  { 99, PP_ERROR_DEVICE, PP_KM_NEEDS_SERVICE },
  { 0 },
};

static const PpKmDialect dialect = { "\r", "IDO,0,1", "^OK\\d\\d,[ -+--~]+,\\d{5}(,[ -+--~]*){4}$", faults };

static gboolean
ca410_connect (PpInstrument *instrument, GCancellable *cancellable, GError **error)
{
  Ca410 *self = (Ca410 *) instrument;
  g_auto (PpKmReply) reply = { 0 };

  self->prepared = FALSE;
  if (!pp_link_open (self->meter.dialog.device.link, cancellable, error)
      || !pp_km_identify (&self->meter, &reply, cancellable, error))
    return FALSE;
  if (!g_str_has_prefix (reply.fields[0], "CA-"))
    return pp_fail (error, PP_ERROR_PROTOCOL, "is a %s, not a CA-410. Check its link in the station file.",
                    reply.fields[0]);
  pp_device_set_identity (&self->meter.dialog.device,
                          g_strdup_printf ("Konica Minolta %s, probe %s, serial %s, %s", reply.fields[0],
                                           reply.fields[2], reply.fields[4], reply.fields[3]));
  return TRUE;
}

static gboolean
read_status (Ca410 *self, const char *command, int max, int *status, GCancellable *cancellable,
             GError **error)
{
  g_auto (PpKmReply) reply = { 0 };
  gint64 number = 0;

  if (!pp_km_query (&self->meter, command, 1, &reply, cancellable, error))
    return FALSE;
  if (!g_ascii_string_to_signed (reply.fields[0], 10, 0, max, &number, NULL))
    return pp_km_fail_garbled (&reply, error);
  *status = (int) number;
  return TRUE;
}

/* Switching the probe is safer than converting: no source says which fields the unit scales. */
static gboolean
ensure_unit (Ca410 *self, GCancellable *cancellable, GError **error)
{
  int unit = 0;

  if (!read_status (self, "STR,6", UNIT_CD_M2, &unit, cancellable, error))
    return FALSE;
  if (unit != UNIT_CD_M2
      && !(pp_km_query (&self->meter, "LUS,1", 0, NULL, cancellable, error)
           && read_status (self, "STR,6", UNIT_CD_M2, &unit, cancellable, error)))
    return FALSE;
  return unit == UNIT_CD_M2
         || pp_fail (error, PP_ERROR_DEVICE,
                     "stays in foot-lamberts. Set it to cd/m2 with its maker's software.");
}

static gboolean
send_settings (Ca410 *self, GCancellable *cancellable, GError **error)
{
  gboolean accepted = FALSE;

  /* Color only, as x and y: other modes fail on some light. They do give XYZ, so a refusal does no harm. */
  return pp_km_send_settings (&self->meter, cancellable, error)
         && pp_km_try (&self->meter, "MMS,1", &accepted, cancellable, error)
         && pp_km_try (&self->meter, "MDS,0", &accepted, cancellable, error);
}

static gboolean
ca410_prepare (PpInstrument *instrument, gboolean *needs_zero, GCancellable *cancellable, GError **error)
{
  Ca410 *self = (Ca410 *) instrument;
  int zero = 0;

  if (!ensure_unit (self, cancellable, error)
      || !read_status (self, "STR,23", PP_CA410_ZERO_DONE, &zero, cancellable, error))
    return FALSE;

  /* A probe with no zero has been restarted, and may have lost its settings. */
  if ((!self->prepared || zero == PP_CA410_ZERO_NOT_DONE) && !send_settings (self, cancellable, error))
    return FALSE;
  self->prepared = TRUE;
  *needs_zero = zero != PP_CA410_ZERO_DONE;
  return TRUE;
}

static gboolean
ca410_start_zero (PpInstrument *instrument, GCancellable *cancellable, GError **error)
{
  PpKmMeter *meter = (PpKmMeter *) instrument;

  return pp_km_send (meter, "ZRC", MAX (PP_CA410_ZERO_TIMEOUT_MS, meter->dialog.timeout_ms), cancellable,
                     error);
}

static gboolean
ca410_finish_zero (PpInstrument *instrument, GCancellable *cancellable, GError **error)
{
  return pp_km_read ((PpKmMeter *) instrument, 0, NULL, cancellable, error);
}

static gboolean
ca410_start_reading (PpInstrument *instrument, GCancellable *cancellable, GError **error)
{
  Ca410 *self = (Ca410 *) instrument;
  gboolean needs_zero = FALSE;

  /* After a reconnection it may be another probe, in another unit. One with no zero refuses to measure. */
  if (!self->prepared && !ca410_prepare (instrument, &needs_zero, cancellable, error))
    return FALSE;
  return pp_km_send (&self->meter, "MES,2", self->meter.dialog.timeout_ms, cancellable, error);
}

static gboolean
ca410_finish_reading (PpInstrument *instrument, PpMeterReading *reading, GCancellable *cancellable,
                      GError **error)
{
  g_auto (PpKmReply) reply = { 0 };

  return pp_km_read ((PpKmMeter *) instrument, PP_CA410_READING_FIELDS, &reply, cancellable, error)
         && pp_ca410_parse_reading (&reply, reading, error);
}

static gboolean
read_settings (Ca410 *self, PpIniGroup *group, GError **error)
{
  /* In the order of their numbers on the wire. */
  static const char *const syncs[] = { "ntsc", "pal", "external", "universal", NULL };
  static const char *const speeds[] = { "slow", "fast", "limited-auto", "auto", NULL };
  PpKmKeys keys;

  if (!pp_km_read_keys (group, &(PpKmChoices){ syncs, 0.5, 240, speeds, 99 }, &keys, error))
    return FALSE;
  if (keys.sync_hz > 0)
    pp_km_add_setting (&self->meter, "SCS,4,%s", pp_number_fixed (keys.sync_hz, 2).text);
  if (keys.sync >= 0)
    pp_km_add_setting (&self->meter, "SCS,%d", keys.sync);
  if (keys.speed >= 0)
    pp_km_add_setting (&self->meter, "FSC,%d", keys.speed);
  if (keys.channel >= 0)
    pp_km_add_setting (&self->meter, "MCH,%d", keys.channel);
  return TRUE;
}

static gboolean
ca410_configure (PpDevice *device, PpIniGroup *group, GError **error)
{
  Ca410 *self = (Ca410 *) device;

  self->meter.dialect = &dialect;
  device->instrument.can.min_cd_m2 = DEFAULT_MIN_CD_M2;
  return read_settings (self, group, error) && pp_device_read_min_luminance (device, group, error)
         && pp_device_read_timeout (group, PP_CA410_TIMEOUT_MS, &self->meter.dialog.timeout_ms, error);
}

static const PpMeterRole meter_role = { ca410_prepare, ca410_start_zero, ca410_finish_zero,
                                        ca410_start_reading, ca410_finish_reading };

static const PpInstrumentClass ca410_class = { ca410_connect, pp_device_disconnect, pp_device_clear,
                                               .meter = &meter_role };

const PpDriver pp_ca410_driver = {
  .name = "ca-410",
  .class = &ca410_class,
  .size = sizeof (Ca410),
  .line = { 38400, 7, PP_PARITY_EVEN, 2, .rts_cts = TRUE },
  .configure = ca410_configure,
  .emulate = pp_ca410_emulator_new,
  .usb_ids = PP_KM_USB_VENDOR,
  .voice = PP_KM_VOICE,
};
