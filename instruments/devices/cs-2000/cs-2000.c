#include "instruments/devices/cs-2000/cs-2000.h"

#include "instruments/devices/konica-minolta/settings.h"
#include "instruments/driver/single.h"

#include <math.h>
#include <string.h>

#define NO_RESULT_WORD 0xD1BA43B6
#define BUSY_RETRY_MS 1000
#define QUIET_MS 100

typedef struct
{
  PpKmMeter meter;
  gboolean measuring;
} Cs2000;

#define TOO_HOT "its sensor's temperature is abnormal. Let it rest at room temperature."

static const PpKmFault faults[] = {
  { 0, PP_ERROR_DEVICE, "it has left remote mode, or does not know that command. Test again." },
  { 2, PP_ERROR_DEVICE, "it is busy measuring. Wait for it, and test again." },
  { 5, PP_ERROR_DEVICE, "it has no correction data for its channel, lens or filter. Choose another." },
  { 10, PP_ERROR_RANGE,
    "the light is too bright, or flickers too much. Use a smaller angle, or set 'sync'." },
  { 17, PP_ERROR_DEVICE, "it is busy, or does not take that value. Check its keys in the station file." },
  { 20, PP_ERROR_DEVICE, "it has no measurement to give. Leave its keys alone, and test again." },
  { 30, PP_ERROR_DEVICE, PP_KM_NEEDS_SERVICE },
  { 32, PP_ERROR_DEVICE, PP_KM_NEEDS_SERVICE },
  { 34, PP_ERROR_DEVICE, PP_KM_NEEDS_SERVICE },
  { 51, PP_ERROR_DEVICE, TOO_HOT },
  { 52, PP_ERROR_DEVICE, TOO_HOT },
  { 71, PP_ERROR_DEVICE, PP_KM_NO_SYNC },
  { 81, PP_ERROR_DEVICE, PP_KM_NEEDS_SERVICE },
  { 82, PP_ERROR_DEVICE, PP_KM_NEEDS_SERVICE },
  { 83, PP_ERROR_DEVICE,
    "its angle selector is between two positions, or was moved. Set it, and test again." },
  { 84, PP_ERROR_DEVICE, PP_KM_NEEDS_SERVICE },
  { 99, PP_ERROR_DEVICE, PP_KM_NEEDS_SERVICE },
  { 0 },
};

static const PpKmDialect dialect = { "\n", "IDDR", "^OK00,[A-Z][ -+--~]*,\\d,\\d{7}$", faults };

/* RMTS,2 spares the flash memory, but old firmware lacks it. A meter that is still measuring refuses both. */
static gboolean
enter_remote_mode (PpKmMeter *meter, GCancellable *cancellable, GError **error)
{
  PpClock *clock = meter->dialog.device.link->clock;
  gint64 busy_until_us = meter->busy_until_us;
  gboolean accepted = FALSE;

  while (pp_km_try (meter, "RMTS,2", &accepted, cancellable, error)
         && (accepted || pp_km_try (meter, "RMTS,1", &accepted, cancellable, error)))
    {
      if (accepted)
        return TRUE;
      if (pp_clock_now_us (clock) >= busy_until_us)
        return pp_fail (error, PP_ERROR_DEVICE,
                        "refused remote mode. If it is measuring, press its ESC key, and test again.");
      if (!pp_clock_wait_ms (clock, BUSY_RETRY_MS, cancellable, error))
        break;
    }
  return FALSE;
}

static gboolean
set_up (Cs2000 *self, GCancellable *cancellable, GError **error)
{
  g_auto (PpKmReply) reply = { 0 };
  g_autoptr (GError) cause = NULL;

  /* Until the identity has come, a garbled line may be the end of an abandoned exposure. */
  if (!enter_remote_mode (&self->meter, cancellable, &cause)
      && !g_error_matches (cause, PP_ERROR, PP_ERROR_PROTOCOL))
    {
      g_propagate_error (error, g_steal_pointer (&cause));
      return FALSE;
    }
  if (!pp_km_identify (&self->meter, &reply, cancellable, error))
    return FALSE;
  if (!g_str_has_prefix (reply.fields[0], "CS-2000"))
    return pp_fail (error, PP_ERROR_PROTOCOL, "is a %s, not a CS-2000. Check its link in the station file.",
                    reply.fields[0]);
  pp_device_set_identity (&self->meter.dialog.device,
                          g_strdup_printf ("Konica Minolta %s, serial %s", reply.fields[0], reply.fields[2]));

  /* With its button on, reading a result erases it. */
  return pp_km_query (&self->meter, "MSWE,0", 0, NULL, cancellable, error)
         && pp_km_send_settings (&self->meter, cancellable, error);
}

static gboolean
cs2000_connect (PpInstrument *instrument, GCancellable *cancellable, GError **error)
{
  PpLink *link = ((PpDevice *) instrument)->link;

  /* The reply to the last disconnection may still be on its way. */
  return pp_link_open (link, cancellable, error)
         && pp_link_receive_until_quiet (link, QUIET_MS, cancellable, error)
         && set_up ((Cs2000 *) instrument, cancellable, error);
}

static void
cs2000_disconnect (PpInstrument *instrument)
{
  Cs2000 *self = (Cs2000 *) instrument;

  pp_link_close_after (self->meter.dialog.device.link, self->measuring ? "MEAS,0\n" : "RMTS,0\n");
  self->measuring = FALSE;
}

/* A restart or its ESC key ends remote mode, and it then refuses everything. */
static gboolean
cs2000_prepare (PpInstrument *instrument, gboolean *needs_zero, GCancellable *cancellable, GError **error)
{
  Cs2000 *self = (Cs2000 *) instrument;
  gboolean accepted = FALSE;

  *needs_zero = FALSE;
  return pp_km_try (&self->meter, "MSWE,0", &accepted, cancellable, error)
         && (accepted || set_up (self, cancellable, error));
}

static gboolean
cs2000_start_reading (PpInstrument *instrument, GCancellable *cancellable, GError **error)
{
  Cs2000 *self = (Cs2000 *) instrument;

  self->measuring = TRUE;
  return pp_km_send (&self->meter, "MEAS,1", PP_CS2000_TRIAL_EXPOSURE_MS + self->meter.dialog.timeout_ms,
                     cancellable, error);
}

static gboolean
parse_digits (const char *field, gsize width, guint base, guint64 *number)
{
  return strlen (field) == width && g_ascii_string_to_unsigned (field, base, 0, G_MAXUINT32, number, NULL);
}

/* The first line tells how long the exposure will take, and a second one that it is over. */
static gboolean
await_exposure (Cs2000 *self, GCancellable *cancellable, GError **error)
{
  g_auto (PpKmReply) reply = { 0 };
  guint64 seconds = 0;
  gboolean done = pp_km_read (&self->meter, 1, &reply, cancellable, error)
                  && (parse_digits (reply.fields[0], 3, 10, &seconds) || pp_km_fail_garbled (&reply, error));

  if (done)
    {
      pp_km_expect (&self->meter, 1000 * (double) seconds + self->meter.dialog.timeout_ms);
      done = pp_km_read (&self->meter, 0, &reply, cancellable, error);
    }
  self->measuring = !done && !reply.refused;
  return done;
}

static gboolean
read_values (Cs2000 *self, const char *command, double *values, guint n_values, GCancellable *cancellable,
             GError **error)
{
  g_auto (PpKmReply) reply = { 0 };

  if (!pp_km_query (&self->meter, command, n_values, &reply, cancellable, error))
    return FALSE;
  for (guint i = 0; i < n_values; i++)
    {
      guint64 word = 0;

      if (!parse_digits (reply.fields[i], 8, 16, &word) || !isfinite (pp_single_from_word ((guint32) word)))
        return pp_km_fail_garbled (&reply, error);
      if (word == NO_RESULT_WORD)
        return pp_fail (
          error, PP_ERROR_RANGE,
          "gave no result for this light. Check that it is aimed at the panel, with its cap off.");
      values[i] = pp_single_from_word ((guint32) word);
    }
  return TRUE;
}

static gboolean
cs2000_finish_reading (PpInstrument *instrument, PpMeterReading *reading, GCancellable *cancellable,
                       GError **error)
{
  Cs2000 *self = (Cs2000 *) instrument;
  double xyz[3] = { 0 };

  if (!await_exposure (self, cancellable, error)
      || !read_values (self, "MEDR,2,1,1", xyz, 3, cancellable, error))
    return FALSE;
  *reading = (PpMeterReading){ .xyz = { xyz[0], xyz[1], xyz[2] } };

  /* It has no flag for too little light. */
  reading->below_range = xyz[1] < instrument->can.min_cd_m2;
  for (guint block = 1; block <= PP_CS2000_BLOCKS; block++)
    {
      g_autofree char *command = g_strdup_printf ("MEDR,1,1,%u", block);
      double *bands = reading->spectrum.values + (gsize) (block - 1) * PP_CS2000_BLOCK_BANDS;

      if (!read_values (self, command, bands, PP_CS2000_BLOCK_BANDS + (block == PP_CS2000_BLOCKS),
                        cancellable, error))
        return FALSE;
    }
  return TRUE;
}

static gboolean
read_settings (PpKmMeter *meter, PpIniGroup *group, GError **error)
{
  static const char *const syncs[] = { "none", "external", NULL };
  static const char *const speeds[] = { "normal", "fast", NULL };
  PpKmKeys keys;

  if (!pp_km_read_keys (group, &(PpKmChoices){ syncs, 20, 200, speeds, 10 }, &keys, error))
    return FALSE;
  if (keys.sync_hz > 0)
    pp_km_add_setting (meter, "SCMS,1,%ld", lround (100 * keys.sync_hz));
  if (keys.sync >= 0)
    pp_km_add_setting (meter, "SCMS,%d", 2 * keys.sync);
  if (keys.speed >= 0)
    pp_km_add_setting (meter, "SPMS,%d", keys.speed);
  if (keys.channel >= 0)
    pp_km_add_setting (meter, "UCCS,%d", keys.channel);
  return TRUE;
}

static gboolean
cs2000_configure (PpDevice *device, PpIniGroup *group, GError **error)
{
  PpKmMeter *meter = (PpKmMeter *) device;

  meter->dialect = &dialect;
  device->instrument.can.spectra = TRUE;
  device->instrument.can.min_cd_m2 = 0.003;
  return read_settings (meter, group, error) && pp_device_read_min_luminance (device, group, error)
         && pp_device_read_timeout (group, PP_CS2000_TIMEOUT_MS, &meter->dialog.timeout_ms, error);
}

/* It has no command for zeroing, and never asks for it. */
static const PpMeterRole meter_role = { .prepare = cs2000_prepare,
                                        .start_reading = cs2000_start_reading,
                                        .finish_reading = cs2000_finish_reading };

static const PpInstrumentClass cs2000_class = { cs2000_connect, cs2000_disconnect, pp_device_clear,
                                                .meter = &meter_role };

const PpDriver pp_cs2000_driver = {
  .name = "cs-2000",
  .class = &cs2000_class,
  .size = sizeof (Cs2000),
  .line = { 115200, 8, PP_PARITY_NONE, 1, .rts_cts = TRUE },
  .configure = cs2000_configure,
  .emulate = pp_cs2000_emulator_new,
  .usb_ids = PP_KM_USB_VENDOR,
  .voice = PP_KM_VOICE,
};
