/* A CR-100 with color and waveforms. It takes the settings of exposure, range and sync, and ignores them. */
#include "core/base/number.h"
#include "instruments/devices/cr-100/protocol.h"
#include "instruments/emulation/device.h"

#include <string.h>

#define EXPOSURE_MS 100
#define DIM_EXPOSURE_MS 500
#define DIM_CD_M2 1
#define MIN_CD_M2 0.001

typedef struct
{
  PpEmulator emulator;
  double mode, rate_hz;

  gint64 start_us;
  PpXyz xyz;
  float samples[CR100_SAMPLES];
} Cr100;

static const struct
{
  const char *command, *value;
} constants[] = {
  { "RC Model", "CR-100" },
  { "RC ID", "EMULATED" },
  { "RC Firmware", "1.36" },
  { "RC InstrumentType", "1" },
  { "RC SyncMode", "3\r\n0,None\r\n1,Auto\r\n2,Manual" },
};

static const struct
{
  const char *name;
  double min, max;
} settings[] = {
  { "Mode", 0, 2 },          { "SamplingRate", CR100_MIN_RATE_HZ, CR100_MAX_RATE_HZ },
  { "RangeMode", 0, 1 },     { "ExposureMode", 0, 1 },
  { "ExposureX", 1, 50 },    { "SyncMode", 0, 2 },
  { "SyncFreq", 10, 10000 },
};

static void
finish_measuring (PpEmulator *emulator)
{
  Cr100 *self = (Cr100 *) emulator;

  self->xyz = pp_sensor_read_xyz (emulator->setup.sensor, self->start_us, emulator->time_us);
  if (self->mode != CR100_MODE_COLOR)
    pp_sensor_record (emulator->setup.sensor, self->start_us, self->rate_hz, self->samples, CR100_SAMPLES);
  if (self->xyz.Y < MIN_CD_M2)
    pp_emulator_reply_text (emulator, "ER:%d:M:Light intensity too low or unmeasurable\r\n", CR100_TOO_DIM);
  else
    pp_emulator_reply_text (emulator, "OK:0:M:No errors\r\n");
}

static void
start_measuring (Cr100 *self)
{
  PpEmulator *emulator = &self->emulator;
  gboolean is_dim = pp_sensor_glance_cd_m2 (emulator->setup.sensor, emulator->time_us) < DIM_CD_M2;
  double color_ms = is_dim ? DIM_EXPOSURE_MS : EXPOSURE_MS;

  self->start_us = emulator->time_us;
  emulator->timeout_ms += PP_CR100_MEASURE_MS + 1000;
  pp_emulator_defer (emulator,
                     self->mode == CR100_MODE_COLOR ? color_ms : 1000 * CR100_SAMPLES / self->rate_hz,
                     finish_measuring);
}

static void
append_value (GString *text, double value, const char *after)
{
  char digits[G_ASCII_DTOSTR_BUF_SIZE];

  g_string_append (g_string_append (text, g_ascii_formatd (digits, sizeof digits, "%.3e", value)), after);
}

static void
send_result (Cr100 *self, const char *command)
{
  g_autoptr (GString) text = g_string_new (NULL);

  if (g_str_equal (command, "RM XYZ"))
    {
      append_value (text, self->xyz.X, ",");
      append_value (text, self->xyz.Y, ",");
      append_value (text, self->xyz.Z, "\r\n");
    }
  else
    {
      g_string_printf (text, "%s,%d\r\n", pp_number_fixed (self->rate_hz, 1).text, CR100_SAMPLES);
      for (gsize i = 0; i < CR100_SAMPLES; i++)
        append_value (text, self->samples[i], "\r\n");
    }
  pp_emulator_reply_text (&self->emulator, "OK:0:%s:%s", command, text->str);
}

static gboolean
change_setting (Cr100 *self, const char *command)
{
  g_auto (GStrv) words = g_strsplit (command, " ", 3);
  double value = 0;

  for (gsize i = 0; i < G_N_ELEMENTS (settings) && g_strv_length (words) == 3; i++)
    {
      if (!g_str_equal (words[0], "SM") || !g_str_equal (words[1], settings[i].name))
        continue;
      if (!pp_number_parse (words[2], &value) || value < settings[i].min || value > settings[i].max)
        {
          pp_emulator_reply_text (&self->emulator, "ER:%d:%s:Invalid argument\r\n", CR100_BAD_ARGUMENT,
                                  words[1]);
          return TRUE;
        }
      self->mode = g_str_equal (words[1], "Mode") ? value : self->mode;
      self->rate_hz = g_str_equal (words[1], "SamplingRate") ? value : self->rate_hz;
      pp_emulator_reply_text (&self->emulator, "OK:0:%s:No errors\r\n", words[1]);
      return TRUE;
    }
  return FALSE;
}

static void
cr100_handle (PpEmulator *emulator, const char *line)
{
  Cr100 *self = (Cr100 *) emulator;
  g_autofree char *command = g_strchomp (g_strdup (line));

  for (gsize i = 0; i < G_N_ELEMENTS (constants); i++)
    if (g_str_equal (command, constants[i].command))
      {
        pp_emulator_reply_text (emulator, "OK:0:%s:%s\r\n", command, constants[i].value);
        return;
      }
  if (g_str_equal (command, "M"))
    start_measuring (self);
  else if (g_str_equal (command, "RM XYZ") || g_str_equal (command, "RM TemporalY"))
    send_result (self, command);
  else if (!change_setting (self, command))
    pp_emulator_reply_text (emulator, "ER:%d:%s:Invalid command\r\n", CR100_UNKNOWN_COMMAND, command);
}

static const PpEmulatorClass cr100_class = {
  .size = sizeof (Cr100),
  .command_ends = "\r\n",
  .ignored = "\r\n",
  .line_ends = "\r\n",
  .byte_us = 1e6 * 10 / 115200,
  .timeout_ms = PP_CR100_TIMEOUT_MS,
  .handle = cr100_handle,
};

PpEmulator *
pp_cr100_emulator_new (const PpEmulatorSetup *setup)
{
  Cr100 *self = pp_emulator_new (&cr100_class, setup);

  self->rate_hz = CR100_MIN_RATE_HZ;
  return &self->emulator;
}
