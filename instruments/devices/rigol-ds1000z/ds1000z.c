/* A photodiode on a Rigol DS1000Z, as a waveform meter. The trigger is forced, because the levels to come are
 * not known, and the edges are found in the recording. */
#include "core/base/number.h"
#include "instruments/devices/rigol-ds1000z/memory.h"
#include "instruments/devices/rigol-ds1000z/protocol.h"
#include "instruments/devices/rigol-ds1000z/ranging.h"

#define LEAST_RATE_HZ 10000 /* that of the longest capture */
#define DIVISIONS_AFTER_TRIGGER 11
#define MIN_SECONDS_PER_DIVISION 0.001
#define LEVEL_DIVISIONS 4.8 /* below the center, where no light should reach */
#define POLL_MS 10
#define DEFAULT_WHITE_V 3.5

typedef struct
{
  PpDialog dialog;
  int channel;
  PpRanging ranging;

  gboolean prepared; /* since connecting */
  double duration_s;
  gint64 end_us; /* of the capture under way */
} Scope;

static gboolean
ds1000z_connect (PpInstrument *instrument, GCancellable *cancellable, GError **error)
{
  Scope *self = (Scope *) instrument;
  const PpGreeting *greeting = PP_TEXT_GREETING (
    "*IDN?\n", "([A-Za-z]{3}[ -+--~]{0,60}),([ -+--~]{1,60}),([ -+--~]{0,60}),([ -~]{0,60})\\r?\\n");
  g_auto (GStrv) identity = pp_dialog_greet (&self->dialog, greeting, cancellable, error);

  self->prepared = FALSE;
  pp_ranging_reset (&self->ranging);
  if (identity == NULL)
    return FALSE;
  if (!g_regex_match_simple ("^(DS|MSO)1\\d{3}Z", identity[2], 0, 0))
    return pp_fail (error, PP_ERROR_PROTOCOL,
                    "is a %s %s, not a DS1000Z. Check its link in the station file.", identity[1],
                    identity[2]);
  pp_device_set_identity (&self->dialog.device, g_strdup_printf ("Rigol %s, serial %s, firmware %s",
                                                                 identity[2], identity[3], identity[4]));
  return TRUE;
}

/* Sends each line by itself. */
static gboolean
send_lines (Scope *self, const char *script, GCancellable *cancellable, GError **error)
{
  g_auto (GStrv) lines = g_strsplit (script, "\n", -1);

  for (char **line = lines; *line != NULL && **line != '\0'; line++)
    {
      g_autofree char *command = g_strconcat (*line, "\n", NULL);

      if (!pp_dialog_send (&self->dialog, command, cancellable, error))
        return FALSE;
    }
  return TRUE;
}

/* Settings are not acknowledged, so those that the preamble does not show are read back. */
static gboolean
confirm (Scope *self, const char *query, const char *expected, GCancellable *cancellable, GError **error)
{
  g_autofree char *command = g_strconcat (query, "\n", NULL);
  g_autofree char *reply = pp_dialog_ask (&self->dialog, command, cancellable, error);

  if (reply == NULL)
    return FALSE;
  if (!g_str_is_ascii (reply))
    return pp_dialog_fail_garbled (reply, error);
  return g_str_equal (reply, expected)
         || pp_fail (error, PP_ERROR_DEVICE,
                     "answered %s with %s, not %s. Leave its front panel alone, and test again.", query,
                     reply, expected);
}

/* The depth can be set only while it runs, and depends on how many channels are on. */
static gboolean
set_up (Scope *self, GCancellable *cancellable, GError **error)
{
  g_autoptr (GString) script = g_string_new (NULL);
  const char *set_depth = ":ACQ:MDEP " G_STRINGIFY (DS1000Z_MIN_DEPTH) "\n";

  g_string_printf (script,
                   ":RUN\n:CHAN%1$d:DISP ON\n:CHAN%1$d:COUP DC\n:CHAN%1$d:PROB 1\n:TRIG:EDGE:SOUR "
                   "CHAN%1$d\n:TRIG:EDGE:SLOP NEG\n",
                   self->channel);
  for (int other = 1; other <= DS1000Z_CHANNELS; other++)
    if (other != self->channel)
      g_string_append_printf (script, ":CHAN%d:DISP OFF\n", other);
  g_string_append (script, set_depth);
  if (!send_lines (self, script->str, cancellable, error))
    return FALSE;

  g_autofree char *depth = pp_dialog_ask (&self->dialog, ":ACQ:MDEP?\n", cancellable, error);

  /* If it is ignored again, the preamble shows whether the depth will do. */
  return depth != NULL
         && (g_str_equal (depth, G_STRINGIFY (DS1000Z_MIN_DEPTH))
             || send_lines (self, set_depth, cancellable, error));
}

/* Before each capture, since a hand on the front panel can change them, and AC coupling bends every edge. */
static gboolean
confirm_channel (Scope *self, GCancellable *cancellable, GError **error)
{
  g_autofree char *display = g_strdup_printf (":CHAN%d:DISP?", self->channel);
  g_autofree char *coupling = g_strdup_printf (":CHAN%d:COUP?", self->channel);

  return confirm (self, display, "1", cancellable, error)
         && confirm (self, coupling, "DC", cancellable, error);
}

static gboolean
set_scales (Scope *self, double division_s, GCancellable *cancellable, GError **error)
{
  PpScopeRange range = self->ranging.next;
  g_autofree char *script = g_strdup_printf (
    ":RUN\n:TIM:MAIN:SCAL %s\n:TIM:MAIN:OFFS %s\n:CHAN%d:SCAL %s\n:CHAN%d:OFFS %s\n:TRIG:EDGE:LEV %s\n",
    pp_number_short (division_s).text,
    pp_number_short ((DIVISIONS_AFTER_TRIGGER - DS1000Z_DIVISIONS / 2.0) * division_s).text, self->channel,
    pp_number_short (range.volts_per_division).text, self->channel, pp_number_fixed (-range.center_v, 4).text,
    pp_number_fixed (range.center_v - LEVEL_DIVISIONS * range.volts_per_division, 4).text);

  return send_lines (self, script, cancellable, error) && confirm (self, "*OPC?", "1", cancellable, error);
}

/* `complaint` is for the operator, if the state does not come in time. */
static gboolean
await_state (Scope *self, const char *wanted, const char *complaint, GCancellable *cancellable,
             GError **error)
{
  static const char *const states[] = { "RUN", "WAIT", "TD", "AUTO", "STOP", NULL };
  PpLink *link = self->dialog.device.link;
  gint64 deadline_us = pp_link_deadline (link, self->dialog.timeout_ms);

  do
    {
      g_autofree char *state = pp_dialog_ask (&self->dialog, ":TRIG:STAT?\n", cancellable, error);

      if (state == NULL)
        return FALSE;
      if (g_str_equal (state, wanted))
        return TRUE;
      if (!g_strv_contains (states, state))
        return pp_dialog_fail_garbled (state, error);
      if (pp_clock_now_us (link->clock) > deadline_us)
        return pp_fail (error, PP_ERROR_DEVICE, "%s. Set its trigger type to Edge, and test again.",
                        complaint);
    }
  while (pp_clock_wait_ms (link->clock, POLL_MS, cancellable, error));
  return FALSE;
}

static gboolean
ds1000z_start_capture (PpInstrument *instrument, gsize n_samples, GCancellable *cancellable, GError **error)
{
  Scope *self = (Scope *) instrument;
  PpLink *link = self->dialog.device.link;

  self->duration_s = (double) pp_link_choose (link, n_samples) / LEAST_RATE_HZ;

  double division_s =
    pp_ranging_round_up (MAX (self->duration_s / (DIVISIONS_AFTER_TRIGGER - 1), MIN_SECONDS_PER_DIVISION));

  self->prepared = self->prepared || set_up (self, cancellable, error);
  if (!self->prepared || !confirm_channel (self, cancellable, error)
      || !set_scales (self, division_s, cancellable, error)
      || !send_lines (self, ":SING\n", cancellable, error)
      || !await_state (self, "WAIT", "did not wait for a trigger", cancellable, error)
      || !send_lines (self, ":TFOR\n", cancellable, error))
    return FALSE;
  self->end_us = pp_link_deadline (link, 1000 * DIVISIONS_AFTER_TRIGGER * division_s);
  return TRUE;
}

static PpWaveform *
ds1000z_finish_capture (PpInstrument *instrument, GCancellable *cancellable, GError **error)
{
  Scope *self = (Scope *) instrument;

  if (!pp_clock_wait_until (self->dialog.device.link->clock, self->end_us, cancellable, error)
      || !await_state (self, "STOP", "did not finish its recording", cancellable, error))
    return NULL;

  g_autoptr (PpWaveform) waveform = pp_ds1000z_read_memory (&self->dialog, self->channel, self->duration_s,
                                                            LEAST_RATE_HZ, cancellable, error);

  if (waveform == NULL || pp_ranging_accept (&self->ranging, waveform))
    return g_steal_pointer (&waveform);
  pp_fail (error, PP_ERROR_RANGE, "%s",
           waveform->clipped
             ? "found the light outside its range. If that lasts, check 'white-volts' in the station file."
             : "changed to a finer range for a small step.");
  return NULL;
}

static gboolean
ds1000z_configure (PpDevice *device, PpIniGroup *group, GError **error)
{
  Scope *self = (Scope *) device;
  double white_v = DEFAULT_WHITE_V;

  self->channel = 1;
  device->instrument.can = (PpCapabilities){ .sample_rate_hz = LEAST_RATE_HZ,
                                             .max_samples = LEAST_RATE_HZ,
                                             .ranges_each_step = TRUE };
  if (!pp_ini_get_number (group, "white-volts", 0.05, 70, &white_v, error))
    return FALSE;
  pp_ranging_init (&self->ranging, white_v);
  return pp_ini_get_int (group, "channel", 1, DS1000Z_CHANNELS, &self->channel, error)
         && pp_device_read_timeout (group, PP_DS1000Z_TIMEOUT_MS, &self->dialog.timeout_ms, error);
}

static const PpWaveformRole waveform_role = { ds1000z_start_capture, ds1000z_finish_capture };

static const PpInstrumentClass ds1000z_class = { ds1000z_connect, pp_device_disconnect, pp_device_clear,
                                                 .waveform = &waveform_role };

const PpDriver pp_ds1000z_driver = {
  .name = "rigol-ds1000z",
  .class = &ds1000z_class,
  .size = sizeof (Scope),
  .line = { 115200, 8, PP_PARITY_NONE, 1, .rts_cts = FALSE },
  .configure = ds1000z_configure,
  .emulate = pp_ds1000z_emulator_new,
  .usb_ids = "1ab1:04ce",
  .voice = "RIGOL.*,(DS|MSO)1",
};
