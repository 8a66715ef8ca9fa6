#include "instruments/devices/rigol-dp800/emulator.h"

#include "core/base/number.h"
#include "instruments/emulation/device.h"

#include <math.h>
#include <string.h>

#define CHANNELS 3
#define UNDEFINED_HEADER "-113,\"Undefined header; keyword cannot be found\""
#define OUT_OF_RANGE "-222,\"Data out of range\""

/* Flags are 0 or 1. */
typedef enum
{
  VOLTS,
  AMPS,
  OUTPUT,
  OVP_LEVEL,
  OVP_ARMED,
  OVP_TRIPPED,
  OCP_LEVEL,
  OCP_ARMED,
  OCP_TRIPPED,
  BEEPER,
  OTP,
  N_SETTINGS,
} Setting;

typedef struct
{
  double settings[N_SETTINGS];
  PpVirtualPower *power; /* or NULL */
  PpFeedKind rail;
} Channel;

typedef struct
{
  PpEmulator emulator;
  Channel channels[CHANNELS];
  int selected; /* from 0 */
  double rated_amps;
  const char *error; /* the oldest; or NULL */
} Supply;

static const struct
{
  const char *header;
  Setting setting;
} headers[] = {
  { "VOLT", VOLTS },
  { "CURR", AMPS },
  { "OUTP", OUTPUT },
  { "OUTP:OVP:VAL", OVP_LEVEL },
  { "OUTP:OVP", OVP_ARMED },
  { "OUTP:OVP:QUES", OVP_TRIPPED },
  { "OUTP:OCP:VAL", OCP_LEVEL },
  { "OUTP:OCP", OCP_ARMED },
  { "OUTP:OCP:QUES", OCP_TRIPPED },
  { "SYST:BEEP", BEEPER },
  { "SYST:OTP", OTP },
};

static void
queue_error (Supply *self, const char *error)
{
  if (self->error == NULL)
    self->error = error;
}

static double
demand_amps (const Channel *channel)
{
  return channel->power != NULL && channel->settings[OUTPUT] != 0
           ? pp_virtual_power_get_amps (channel->power, channel->rail)
           : 0;
}

static double
amps_of (const Channel *channel)
{
  return MIN (demand_amps (channel), channel->settings[AMPS]);
}

static double
volts_of (const Channel *channel)
{
  double share =
    demand_amps (channel) > channel->settings[AMPS] ? channel->settings[AMPS] / demand_amps (channel) : 1;

  return channel->settings[OUTPUT] * channel->settings[VOLTS] * share;
}

static void
update_output (Supply *self, Channel *channel)
{
  double *settings = channel->settings;

  if (settings[OUTPUT] != 0 && settings[OVP_ARMED] != 0 && settings[VOLTS] > settings[OVP_LEVEL])
    settings[OVP_TRIPPED] = 1;
  if (settings[OCP_ARMED] != 0 && amps_of (channel) > settings[OCP_LEVEL])
    settings[OCP_TRIPPED] = 1;
  if (settings[OVP_TRIPPED] != 0 || settings[OCP_TRIPPED] != 0)
    settings[OUTPUT] = 0;
  if (channel->power != NULL)
    pp_virtual_power_feed (channel->power, channel->rail, settings[OUTPUT] * settings[VOLTS],
                           self->emulator.time_us);
}

/* 0 for a flag. */
static double
highest (const Supply *self, const Channel *channel, Setting setting)
{
  gboolean third = channel == &self->channels[CHANNELS - 1];
  const double tops[N_SETTINGS] = { [VOLTS] = third ? 5.3 : 32,
                                    [OVP_LEVEL] = third ? 5.5 : 33,
                                    [AMPS] = self->rated_amps + 0.2,
                                    [OCP_LEVEL] = self->rated_amps + 0.3 };

  return tops[setting];
}

static void
change (Supply *self, Channel *channel, Setting setting, const char *text)
{
  double top = highest (self, channel, setting);
  double number = NAN;

  if (top == 0 && (g_str_equal (text, "ON") || g_str_equal (text, "OFF")))
    number = g_str_equal (text, "ON");
  if ((!isnan (number) || pp_number_parse (text, &number)) && number >= 0 && number <= MAX (top, 1))
    channel->settings[setting] = top == 0 ? number != 0 : number;
  else
    queue_error (self, OUT_OF_RANGE);
}

static char *
describe (const Supply *self, const Channel *channel, Setting setting)
{
  double value = channel->settings[setting];

  if (highest (self, channel, setting) > 0)
    return g_strdup (pp_number_fixed (value, 3).text);
  if (setting == OVP_TRIPPED || setting == OCP_TRIPPED)
    return g_strdup (value != 0 ? "YES" : "NO");
  return g_strdup (value != 0 ? "ON" : "OFF");
}

/* NULL for an unknown query, which gets no reply. */
static char *
answer (Supply *self, const Channel *channel, const char *header)
{
  PpNumberText volts = pp_number_fixed (volts_of (channel), 3);
  PpNumberText amps = pp_number_fixed (amps_of (channel), 4);
  PpNumberText watts = pp_number_fixed (volts_of (channel) * amps_of (channel), 3);
  g_autofree char *all = g_strjoin (",", volts.text, amps.text, watts.text, NULL);
  const char *const replies[][2] = {
    { "*IDN", "RIGOL TECHNOLOGIES,DP832,EMULATED,00.01.14" },
    { "*OPC", "1" },
    { "MEAS:VOLT", volts.text },
    { "MEAS:CURR", amps.text },
    { "MEAS:POWE", watts.text },
    { "MEAS:ALL", all },
    { "OUTP:MODE", demand_amps (channel) > channel->settings[AMPS] ? "CC" : "CV" },
  };

  if (g_str_equal (header, "SYST:ERR"))
    return g_strdup (self->error != NULL ? g_steal_pointer (&self->error) : "0,\"No error\"");
  for (gsize i = 0; i < G_N_ELEMENTS (replies); i++)
    if (g_str_equal (header, replies[i][0]))
      return g_strdup (replies[i][1]);
  for (gsize i = 0; i < G_N_ELEMENTS (headers); i++)
    if (g_str_equal (header, headers[i].header))
      return describe (self, channel, headers[i].setting);
  return NULL;
}

/* Returns whether it knows the command. */
static gboolean
obey (Supply *self, Channel *channel, const char *header, char **values)
{
  for (gsize i = 0; i < G_N_ELEMENTS (headers) && values[0] != NULL; i++)
    if (g_str_equal (header, headers[i].header) && !g_str_has_suffix (header, "QUES"))
      {
        change (self, channel, headers[i].setting, values[0]);
        return TRUE;
      }
  if (g_str_equal (header, "APPL"))
    for (int i = 0; i < 2 && values[i] != NULL; i++)
      change (self, channel, i == 0 ? VOLTS : AMPS, values[i]);
  else if (g_str_equal (header, "INST:NSEL") && values[0] != NULL && values[0][0] >= '1'
           && values[0][0] <= '3')
    self->selected = values[0][0] - '1';
  else if (g_str_equal (header, "OUTP:OVP:CLEAR") || g_str_equal (header, "OUTP:OCP:CLEAR"))
    channel->settings[strstr (header, "OVP") != NULL ? OVP_TRIPPED : OCP_TRIPPED] = 0;
  else if (g_str_equal (header, "*CLS"))
    self->error = NULL;
  else
    return g_str_equal (header, "SYST:REMOTE") || g_str_equal (header, "SYST:LOCAL");
  return TRUE;
}

/* To short forms, without the keywords that may be left out. SOURce's number chooses the channel. */
static char *
shorten_header (const char *header, int *channel)
{
  static const char *const forms[][2] = {
    { "VOLTAGE", "VOLT" }, { "CURRENT", "CURR" },    { "OUTPUT", "OUTP" },  { "MEASURE", "MEAS" },
    { "POWER", "POWE" },   { "SYSTEM", "SYST" },     { "ERROR", "ERR" },    { "APPLY", "APPL" },
    { "VALUE", "VAL" },    { "INSTRUMENT", "INST" }, { "NSELECT", "NSEL" }, { "BEEPER", "BEEP" }
  };
  g_auto (GStrv) words = g_strsplit (header, ":", -1);
  GString *result = g_string_new (NULL);

  for (gsize i = 0; words[i] != NULL; i++)
    {
      const char *word = words[i];
      const char *number = strpbrk (word, "123");

      if (g_str_has_prefix (word, "SOUR") && number != NULL)
        *channel = *number - '1';
      for (gsize form = 0; form < G_N_ELEMENTS (forms); form++)
        word = g_str_equal (word, forms[form][0]) ? forms[form][1] : word;
      if (*word != '\0' && !g_str_has_prefix (word, "SOUR") && !g_str_has_prefix (word, "STAT"))
        g_string_append_printf (result, "%s%s", result->len > 0 ? ":" : "", word);
    }
  return g_string_free (result, FALSE);
}

static void
dp800_handle (PpEmulator *emulator, const char *command)
{
  Supply *self = (Supply *) emulator;
  g_autofree char *upper = g_strstrip (g_ascii_strup (command, -1));
  gboolean is_query = strchr (upper, '?') != NULL;
  g_auto (GStrv) words = g_regex_split_simple ("[ ,?]+", upper, G_REGEX_RAW, 0);
  int number = self->selected;

  if (words[0] == NULL)
    return;

  g_autofree char *header = shorten_header (words[0], &number);
  gboolean names_channel = words[1] != NULL && g_regex_match_simple ("^CH[123]$", words[1], G_REGEX_RAW, 0);
  Channel *channel = &self->channels[names_channel ? words[1][2] - '1' : number];
  g_autofree char *reply = is_query ? answer (self, channel, header) : NULL;

  if (reply != NULL)
    pp_emulator_reply_text (emulator, "%s\n", reply);
  else if (is_query || !obey (self, channel, header, words + (names_channel ? 2 : 1)))
    queue_error (self, UNDEFINED_HEADER);
  update_output (self, channel);
}

static const PpEmulatorClass dp800_class = {
  .size = sizeof (Supply),
  .command_ends = "\n",
  .ignored = "\r\n",
  .line_ends = "\n",
  .byte_us = 50,
  .timeout_ms = PP_DP800_TIMEOUT_MS,
  .handle = dp800_handle,
};

PpEmulator *
pp_dp800_emulator_new (const PpEmulatorSetup *setup)
{
  Supply *self = pp_emulator_new (&dp800_class, setup);

  self->rated_amps = PP_DP832_RATED_AMPS;
  for (Channel *channel = self->channels; channel < self->channels + CHANNELS; channel++)
    *channel = (Channel){ { [AMPS] = self->rated_amps,
                            [OVP_LEVEL] = highest (self, channel, OVP_LEVEL),
                            [OCP_LEVEL] = highest (self, channel, OCP_LEVEL) } };
  return &self->emulator;
}

void
pp_dp800_emulator_wire (PpEmulator *emulator, int channel, PpVirtualPower *power, PpFeedKind rail)
{
  Channel *wired = &((Supply *) emulator)->channels[channel - 1];

  wired->power = power;
  wired->rail = rail;
  pp_virtual_power_wire (power, rail);
}

void
pp_dp800_emulator_set_rating (PpEmulator *emulator, double amps)
{
  ((Supply *) emulator)->rated_amps = amps;
}
