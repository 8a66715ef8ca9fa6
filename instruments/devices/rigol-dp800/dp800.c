/* A setting gets no reply, so each is read back. */
#include "core/base/number.h"
#include "instruments/devices/rigol-dp800/emulator.h"
#include "instruments/driver/dialog.h"

#include <math.h>

#define GREETING PP_TEXT_GREETING ("*IDN?\n", "RIGOL TECHNOLOGIES,(DP8[^,\r\n]*),([^,\r\n]*),([^\r\n]*)\r?\n")

#define PAUSE_MS 10
#define CUT_PAUSE_MS 50
#define SETTING_TOLERANCE 0.011

/* The limit holds the current down, so that inrush does not trip the output. The trip backs it up. */
#define TRIP_OVER_LIMIT_AMPS 0.1
#define LIMITING_SHARE 0.99

typedef struct
{
  PpDialog dialog;
  double limits_amps[PP_MAX_SUPPLY_CHANNELS]; /* as last set */
} Supply;

/* One channel, during one call. */
typedef struct
{
  PpDialog *dialog;
  int number;
  GCancellable *cancellable;
  GError **error;
} Channel;

static Channel
open_channel (PpInstrument *instrument, int number, GCancellable *cancellable, GError **error)
{
  return (Channel){ (PpDialog *) instrument, number, cancellable, error };
}

static gboolean
send_line (const Channel *self, const char *line)
{
  return pp_dialog_send (self->dialog, line, self->cancellable, self->error)
         && pp_clock_wait_ms (self->dialog->device.link->clock, PAUSE_MS, self->cancellable, self->error);
}

/* `value` may be NULL. */
static gboolean
tell (const Channel *self, const char *header, const char *value)
{
  g_autofree char *line = g_strdup_printf ("%s CH%d%s%s\n", header, self->number, value != NULL ? "," : "",
                                           value != NULL ? value : "");

  return send_line (self, line);
}

static char *
ask (const Channel *self, const char *header)
{
  g_autofree char *line = g_strdup_printf ("%s? CH%d\n", header, self->number);

  return pp_dialog_ask (self->dialog, line, self->cancellable, self->error);
}

static gboolean
ask_flag (const Channel *self, const char *header, gboolean *flag)
{
  g_autofree char *reply = ask (self, header);

  if (reply == NULL)
    return FALSE;
  *flag = g_strv_contains ((const char *const[]){ "ON", "YES", "1", NULL }, g_strstrip (reply));
  return *flag || g_strv_contains ((const char *const[]){ "OFF", "NO", "0", NULL }, reply)
         || pp_dialog_fail_garbled (reply, self->error);
}

/* Takes the reply, which may be a failed question's NULL. */
static gboolean
confirm_number (const Channel *self, char *taken_reply, double wanted, const char *what)
{
  g_autofree char *reply = taken_reply;
  double number = 0;

  if (reply == NULL)
    return FALSE;
  if (!pp_number_parse (reply, &number))
    return pp_dialog_fail_garbled (reply, self->error);
  return fabs (number - wanted) <= SETTING_TOLERANCE
         || pp_fail (
           self->error, PP_ERROR_PROTOCOL,
           "was sent %s as the %s of channel %d, but holds %s. Check that the channel can give that.",
           pp_number_short (wanted).text, what, self->number, pp_number_short (number).text);
}

static gboolean
set_flag (const Channel *self, const char *header, gboolean on, const char *what)
{
  gboolean flag = FALSE;

  return tell (self, header, on ? "ON" : "OFF") && ask_flag (self, header, &flag)
         && (flag == on
             || pp_fail (self->error, PP_ERROR_PROTOCOL,
                         "did not turn the %s of channel %d %s. Check its display for a trip.", what,
                         self->number, on ? "on" : "off"));
}

/* `kind` is OVP or OCP. Only this way of clearing a trip leaves the output off. */
static gboolean
set_protection (const Channel *self, const char *kind, double level, const char *what)
{
  g_autofree char *armed = g_strconcat (":OUTP:", kind, NULL);
  g_autofree char *value = g_strconcat (armed, ":VAL", NULL);
  g_autofree char *tripped = g_strconcat (armed, ":QUES", NULL);
  g_autofree char *clear = g_strconcat (armed, ":CLEAR", NULL);
  gboolean has_tripped = FALSE;

  return ask_flag (self, tripped, &has_tripped) && (!has_tripped || tell (self, clear, NULL))
         && tell (self, value, pp_number_fixed (level, 3).text)
         && confirm_number (self, ask (self, value), level, what) && set_flag (self, armed, TRUE, what);
}

static gboolean
dp800_set (PpInstrument *instrument, int number, const PpRailSetting *setting, GCancellable *cancellable,
           GError **error)
{
  Channel channel = open_channel (instrument, number, cancellable, error);
  g_autofree char *values = g_strconcat (pp_number_fixed (setting->volts, 3).text, ",",
                                         pp_number_fixed (setting->max_amps, 3).text, NULL);
  g_autofree char *select = g_strdup_printf (":INST:NSEL %d\n", number);

  ((Supply *) instrument)->limits_amps[number - 1] = setting->max_amps;
  return set_protection (&channel, "OVP", setting->trip_volts, "over-voltage protection")
         && set_protection (&channel, "OCP", setting->max_amps + TRIP_OVER_LIMIT_AMPS,
                            "over-current protection")
         && tell (&channel, ":APPL", values) && send_line (&channel, select)
         && confirm_number (&channel, pp_dialog_ask (channel.dialog, ":SOUR:VOLT?\n", cancellable, error),
                            setting->volts, "voltage")
         && confirm_number (&channel, pp_dialog_ask (channel.dialog, ":SOUR:CURR?\n", cancellable, error),
                            setting->max_amps, "current limit");
}

static gboolean
dp800_is_on (PpInstrument *instrument, int number, gboolean *on, GCancellable *cancellable, GError **error)
{
  Channel channel = open_channel (instrument, number, cancellable, error);

  return ask_flag (&channel, ":OUTP", on);
}

static gboolean
dp800_turn (PpInstrument *instrument, int number, gboolean on, GCancellable *cancellable, GError **error)
{
  Channel channel = open_channel (instrument, number, cancellable, error);

  return set_flag (&channel, ":OUTP", on, "output");
}

static void
dp800_cut (PpInstrument *instrument, int number)
{
  Channel channel = open_channel (instrument, number, NULL, NULL);
  PpLink *link = channel.dialog->device.link;

  if (pp_link_open (link, NULL, NULL) && tell (&channel, ":OUTP", "OFF"))
    pp_clock_wait_ms (link->clock, CUT_PAUSE_MS, NULL, NULL);
  pp_instrument_disconnect (instrument);
}

static gboolean
dp800_measure (PpInstrument *instrument, int number, PpRailState *state, GCancellable *cancellable,
               GError **error)
{
  Channel channel = open_channel (instrument, number, cancellable, error);
  double limit_amps = ((Supply *) instrument)->limits_amps[number - 1];
  g_autofree char *reply = ask (&channel, ":MEAS:ALL");
  double numbers[3];

  if (reply == NULL)
    return FALSE;
  if (!pp_dialog_parse_numbers (reply, numbers, G_N_ELEMENTS (numbers)))
    return pp_dialog_fail_garbled (reply, error);
  /* The last number could have lost digits unnoticed. */
  *state = (PpRailState){ numbers[0], numbers[1], numbers[0] * numbers[1],
                          .limiting = limit_amps > 0 && numbers[1] >= LIMITING_SHARE * limit_amps };
  return ask_flag (&channel, ":OUTP", &state->on)
         && (state->on
             || (ask_flag (&channel, ":OUTP:OVP:QUES", &state->tripped)
                 && (state->tripped || ask_flag (&channel, ":OUTP:OCP:QUES", &state->tripped))));
}

static gboolean
dp800_connect (PpInstrument *instrument, GCancellable *cancellable, GError **error)
{
  PpDialog *dialog = (PpDialog *) instrument;
  g_auto (GStrv) fields = pp_dialog_greet (dialog, GREETING, cancellable, error);

  if (fields != NULL)
    pp_device_set_identity (
      &dialog->device, g_strdup_printf ("Rigol %s, serial %s, firmware %s", fields[1], fields[2], fields[3]));
  return fields != NULL;
}

static void
dp800_disconnect (PpInstrument *instrument)
{
  pp_link_close_after (((PpDevice *) instrument)->link, "SYST:LOCAL\n");
}

static gboolean
dp800_configure (PpDevice *device, PpIniGroup *group, GError **error)
{
  device->instrument.can =
    (PpCapabilities){ .n_outputs = 3, .max_volts = { 30, 30, 5 }, .max_amps = PP_DP832_RATED_AMPS };
  return pp_ini_get_number (group, "max-amps", 0.1, 100, &device->instrument.can.max_amps, error)
         && pp_device_read_timeout (group, PP_DP800_TIMEOUT_MS, &((PpDialog *) device)->timeout_ms, error);
}

static const PpSupplyRole supply_role = { { dp800_is_on, dp800_turn, dp800_cut }, dp800_set, dp800_measure };

static const PpInstrumentClass dp800_class = { dp800_connect, dp800_disconnect, pp_device_clear,
                                               .supply = &supply_role };

const PpDriver pp_dp800_driver = {
  .name = "rigol-dp800",
  .class = &dp800_class,
  .size = sizeof (Supply),
  .line = { 9600, 8, PP_PARITY_NONE, 1, .rts_cts = FALSE },
  .configure = dp800_configure,
  .emulate = pp_dp800_emulator_new,
  .usb_ids = "1ab1:0e11",
  .voice = "RIGOL.*,DP8",
};
