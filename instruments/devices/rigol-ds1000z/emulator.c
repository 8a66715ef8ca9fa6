/* A DS1054Z with a photodiode on channel 1. It triggers only when forced; while it runs, a read shows the
 * time that has just passed. It keeps its settings as text. */
#include "core/base/number.h"
#include "instruments/devices/rigol-ds1000z/protocol.h"
#include "instruments/emulation/device.h"

#include <math.h>
#include <string.h>

#define SCREEN_POINTS 1200
#define MAX_DEPTH 1200000
#define REFERENCE_CODE 127

typedef enum
{
  RUNNING,
  ARMED,
  TRIGGERED, /* and then stopped, once the recording is whole */
} State;

typedef struct
{
  PpEmulator emulator;
  GHashTable *settings;
  State state;
  gint64 event_us; /* when it was armed or triggered */
} Scope;

static const char *const defaults[][2] = {
  { ":TIM:SCAL", "0.001" },
  { ":TIM:OFFS", "0" },
  { ":ACQ:MDEP", "AUTO" },
  { ":TRIG:EDGE:SOUR", "CHAN1" },
  { ":TRIG:EDGE:SLOP", "POS" },
  { ":TRIG:EDGE:LEV", "0" },
  { ":WAV:SOUR", "CHAN1" },
  { ":WAV:MODE", "NORM" },
  { ":WAV:FORM", "BYTE" },
  { ":WAV:STAR", "1" },
  { ":WAV:STOP", "1200" },
  { "*OPC", "1" },
  { "*ESR", "0" },
  { "*IDN", "RIGOL TECHNOLOGIES,DS1054Z,EMULATED,00.04.04.SP4" },
};

static const char *const channel_defaults[][2] = {
  { "DISP", "0" }, { "PROB", "1" }, { "COUP", "DC" }, { "SCAL", "1" }, { "OFFS", "0" },
};

static gboolean
is_set_to (const Scope *self, const char *name, const char *value)
{
  return g_strcmp0 (g_hash_table_lookup (self->settings, name), value) == 0;
}

/* Text that is no number counts as `min`. */
static double
get_number (const Scope *self, const char *name, double min, double max)
{
  const char *text = g_hash_table_lookup (self->settings, name);
  double value = min;

  return text != NULL && pp_number_parse (text, &value) ? CLAMP (value, min, max) : min;
}

static double
get_source_number (const Scope *self, const char *name, double min, double max)
{
  g_autofree char *key =
    g_strdup_printf (":%s:%s", (const char *) g_hash_table_lookup (self->settings, ":WAV:SOUR"), name);

  return get_number (self, key, min, max);
}

static double
span_s (const Scope *self)
{
  return DS1000Z_DIVISIONS * get_number (self, ":TIM:SCAL", 1e-6, 50);
}

/* Of the first point, from the trigger. */
static double
origin_s (const Scope *self)
{
  return get_number (self, ":TIM:OFFS", -1000, 1000) - span_s (self) / 2;
}

static const char *
name_state (const Scope *self)
{
  double since_s = (double) (self->emulator.time_us - self->event_us) / G_USEC_PER_SEC;

  if (self->state == ARMED)
    return since_s >= -origin_s (self) ? "WAIT" : "RUN";
  if (self->state == TRIGGERED)
    return since_s >= origin_s (self) + span_s (self) ? "STOP" : "TD";
  return "AUTO";
}

static void
fill_preamble (const Scope *self, double fields[DS1000Z_PREAMBLE_FIELDS])
{
  gboolean is_raw = is_set_to (self, ":WAV:MODE", "RAW");

  memset (fields, 0, DS1000Z_PREAMBLE_FIELDS * sizeof *fields);
  fields[DS1000Z_TYPE] = is_raw ? 2 : 0;
  fields[DS1000Z_POINTS] =
    is_raw ? floor (get_number (self, ":ACQ:MDEP", DS1000Z_MIN_DEPTH, MAX_DEPTH)) : SCREEN_POINTS;
  fields[DS1000Z_AVERAGES] = 1;
  fields[DS1000Z_X_INCREMENT] = span_s (self) / fields[DS1000Z_POINTS];
  fields[DS1000Z_X_ORIGIN] = origin_s (self);
  fields[DS1000Z_Y_INCREMENT] = get_source_number (self, "SCAL", 0.001, 10) / DS1000Z_CODES_PER_DIVISION;
  fields[DS1000Z_Y_ORIGIN] =
    round (get_source_number (self, "OFFS", -100, 100) / fields[DS1000Z_Y_INCREMENT]);
  fields[DS1000Z_Y_REFERENCE] = REFERENCE_CODE;
}

/* The fields from `first` to `last` of the preamble. */
static void
send_fields (Scope *self, int first, int last)
{
  g_autoptr (GString) text = g_string_new (NULL);
  double fields[DS1000Z_PREAMBLE_FIELDS];

  fill_preamble (self, fields);
  for (int i = first; i <= last; i++)
    {
      char digits[G_ASCII_DTOSTR_BUF_SIZE];
      gboolean is_real = i == DS1000Z_X_INCREMENT || i == DS1000Z_X_ORIGIN || i == DS1000Z_Y_INCREMENT;

      g_string_append (text, g_ascii_formatd (digits, sizeof digits, is_real ? "%e" : "%.0f", fields[i]));
      g_string_append_c (text, i < last ? ',' : '\n');
    }
  pp_emulator_reply (&self->emulator, text->str, text->len);
}

static void
send_block (Scope *self)
{
  double fields[DS1000Z_PREAMBLE_FIELDS];

  fill_preamble (self, fields);

  gboolean is_stopped = g_str_equal (name_state (self), "STOP");
  double first = floor (get_number (self, ":WAV:STAR", 1, MAX_DEPTH));
  double wanted = get_number (self, ":WAV:STOP", 1, fields[DS1000Z_POINTS]) - first + 1;
  gsize count = is_stopped || fields[DS1000Z_TYPE] == 0 ? (gsize) CLAMP (wanted, 0, DS1000Z_MAX_CHUNK) : 0;
  double skipped_s = (first - 1) * fields[DS1000Z_X_INCREMENT];
  gint64 start_us = is_stopped ? self->event_us + PP_MS (1000 * (origin_s (self) + skipped_s))
                               : self->emulator.time_us + PP_MS (1000 * (skipped_s - span_s (self)));
  g_autofree float *light = g_new0 (float, count + 1);
  g_autoptr (GString) block = g_string_new (NULL);

  if (is_set_to (self, ":WAV:SOUR", "CHAN1"))
    pp_sensor_record (self->emulator.setup.sensor, start_us, 1 / fields[DS1000Z_X_INCREMENT], light, count);
  g_string_printf (block, "#9%09" G_GSIZE_FORMAT, count);
  for (gsize i = 0; i < count; i++)
    {
      double code = round (light[i] * PP_DS1000Z_EMULATOR_VOLTS_PER_CD_M2 / fields[DS1000Z_Y_INCREMENT])
                    + fields[DS1000Z_Y_ORIGIN] + REFERENCE_CODE;

      g_string_append_c (block, (char) (guint8) CLAMP (code, 0, DS1000Z_MAX_CODE));
    }
  g_string_append_c (block, '\n');
  pp_emulator_reply (&self->emulator, block->str, block->len);
}

/* It says nothing to a query that it does not know. */
static void
answer (Scope *self, const char *name)
{
  static const struct
  {
    const char *name;
    int first, last;
  } preamble_queries[] = {
    { ":WAV:PRE", DS1000Z_FORMAT, DS1000Z_Y_REFERENCE },
    { ":WAV:XINC", DS1000Z_X_INCREMENT, DS1000Z_X_INCREMENT },
    { ":WAV:YINC", DS1000Z_Y_INCREMENT, DS1000Z_Y_INCREMENT },
    { ":WAV:YOR", DS1000Z_Y_ORIGIN, DS1000Z_Y_ORIGIN },
    { ":WAV:YREF", DS1000Z_Y_REFERENCE, DS1000Z_Y_REFERENCE },
  };
  const char *value =
    g_str_equal (name, ":TRIG:STAT") ? name_state (self) : g_hash_table_lookup (self->settings, name);

  if (value != NULL)
    pp_emulator_reply_text (&self->emulator, "%s\n", value);
  else if (g_str_equal (name, ":WAV:DATA"))
    send_block (self);
  for (gsize i = 0; i < G_N_ELEMENTS (preamble_queries); i++)
    if (g_str_equal (name, preamble_queries[i].name))
      send_fields (self, preamble_queries[i].first, preamble_queries[i].last);
}

static void
act (Scope *self, const char *name)
{
  if (g_str_equal (name, ":RUN"))
    self->state = RUNNING;
  else if (g_str_has_prefix (name, ":SING"))
    self->state = ARMED;
  else if (g_str_equal (name, ":TFOR") && g_str_equal (name_state (self), "WAIT"))
    self->state = TRIGGERED;
  else
    return;
  self->event_us = self->emulator.time_us;
}

static void
scope_handle (PpEmulator *emulator, const char *line)
{
  Scope *self = (Scope *) emulator;
  g_autoptr (GString) command = g_string_ascii_up (g_string_new (line));

  g_string_replace (command, ":MAIN:", ":", 1);
  g_string_replace (command, ":START ", ":STAR ", 1);
  g_string_replace (command, ":DISP ON", ":DISP 1", 1);
  g_string_replace (command, ":DISP OFF", ":DISP 0", 1);

  g_auto (GStrv) words = g_strsplit_set (g_strchomp (command->str), " ?", 2);

  if (words[0] == NULL)
    return;
  if (words[1] == NULL)
    act (self, words[0]);
  else if (*words[1] == '\0')
    answer (self, words[0]);
  else if (words[0][0] == ':' && g_hash_table_contains (self->settings, words[0]))
    g_hash_table_insert (self->settings, g_strdup (words[0]), g_strdup (words[1]));
}

static void
scope_clear (PpEmulator *emulator)
{
  g_hash_table_unref (((Scope *) emulator)->settings);
}

static const PpEmulatorClass scope_class = {
  .size = sizeof (Scope),
  .command_ends = "\n",
  .ignored = "\r\n",
  .line_ends = "\n",
  .byte_us = 1,
  .timeout_ms = PP_DS1000Z_TIMEOUT_MS,
  .handle = scope_handle,
  .clear = scope_clear,
};

PpEmulator *
pp_ds1000z_emulator_new (const PpEmulatorSetup *setup)
{
  Scope *self = pp_emulator_new (&scope_class, setup);

  self->settings = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  for (gsize i = 0; i < G_N_ELEMENTS (defaults); i++)
    g_hash_table_insert (self->settings, g_strdup (defaults[i][0]), g_strdup (defaults[i][1]));
  for (int channel = 1; channel <= DS1000Z_CHANNELS; channel++)
    for (gsize i = 0; i < G_N_ELEMENTS (channel_defaults); i++)
      g_hash_table_insert (self->settings, g_strdup_printf (":CHAN%d:%s", channel, channel_defaults[i][0]),
                           g_strdup (channel == 1 && i == 0 ? "1" : channel_defaults[i][1]));
  return &self->emulator;
}
