#include "instruments/devices/ca-410/emulator.h"

#include "core/base/number.h"
#include "core/color/temperature.h"
#include "instruments/devices/ca-410/ca-410.h"
#include "instruments/devices/ca-410/reading.h"
#include "instruments/emulation/device.h"

#include <math.h>
#include <string.h>

#define CD_M2_PER_FOOT_LAMBERT 3.426259
#define ZERO_MS 1000

typedef struct
{
  PpEmulator emulator;
  PpCa410Zero zero;
  gboolean foot_lamberts;
  int mode;
  double min_cd_m2, max_cd_m2;

  gint64 exposure_start_us;
  gboolean append_xyz;
} Probe;

static void
append_value (GString *reply, double value)
{
  g_string_append_c (reply, ',');
  for (int decimals = PP_CA410_VALUE_WIDTH - 2; isfinite (value) && decimals >= 0; decimals--)
    {
      PpNumberText number = pp_number_fixed (value, decimals);

      if (strlen (number.text) <= PP_CA410_VALUE_WIDTH)
        {
          g_string_append (reply, number.text);
          return;
        }
    }
  g_string_append (reply, PP_CA410_NO_RESULT);
}

static void
append_three (GString *reply, double first, double second, double third)
{
  append_value (reply, first);
  append_value (reply, second);
  append_value (reply, third);
}

/* Dominant wavelength is not modeled, and has no result. */
static void
append_shown (GString *reply, int mode, PpXyz color)
{
  PpXy xy = pp_xyz_to_xy (color);
  double uv_bottom = color.X + 15 * color.Y + 3 * color.Z;
  double kelvin = NAN;
  double duv = NAN;

  if (mode == PP_CA410_MODE_XY)
    append_three (reply, xy.x, xy.y, color.Y);
  else if (mode == PP_CA410_MODE_XYZ)
    append_three (reply, color.X, color.Y, color.Z);
  else if (mode == PP_CA410_MODE_UV)
    append_three (reply, 4 * color.X / uv_bottom, 9 * color.Y / uv_bottom, color.Y);
  else if (mode == PP_CA410_MODE_TEMPERATURE && pp_temperature_find (xy, &kelvin, &duv, NULL))
    append_three (reply, kelvin, duv, color.Y);
  else
    append_three (reply, NAN, NAN, color.Y);
}

static void
finish_reading (PpEmulator *emulator)
{
  Probe *self = (Probe *) emulator;
  PpXyz light = pp_sensor_read_xyz (emulator->setup.sensor, self->exposure_start_us, emulator->time_us);
  PpXyz color = pp_xyz_scale (light, self->foot_lamberts ? 1 / CD_M2_PER_FOOT_LAMBERT : 1);
  gboolean drifted = self->zero == PP_CA410_ZERO_ADVISED;
  int warnings = (drifted ? PP_CA410_DRIFTED : 0) + (light.Y < self->min_cd_m2 ? PP_CA410_BELOW_RANGE : 0);
  g_autoptr (GString) values = g_string_new (NULL);

  append_shown (values, self->mode, color);
  g_string_append_printf (values, ",%s," PP_CA410_NO_RESULT, drifted ? "+6.50" : "+0.02");
  if (self->append_xyz)
    append_three (values, color.X, color.Y, color.Z);
  if (light.Y > self->max_cd_m2)
    pp_emulator_reply_text (emulator, "ER22\r");
  else
    pp_emulator_reply_text (emulator, "OK%02d,P1,%d%s\r", warnings, self->mode, values->str);
}

static void
start_reading (Probe *self, gboolean append_xyz)
{
  double cd_m2 = pp_sensor_glance_cd_m2 (self->emulator.setup.sensor, self->emulator.time_us);

  self->append_xyz = append_xyz;
  self->exposure_start_us = self->emulator.time_us;
  pp_emulator_defer (&self->emulator, cd_m2 >= 2 ? 50 : cd_m2 >= 0.15 ? 200 : 1000, finish_reading);
}

static void
finish_zero (PpEmulator *emulator)
{
  ((Probe *) emulator)->zero = PP_CA410_ZERO_DONE;
  pp_emulator_reply_text (emulator, "OK00\r");
}

/* Only the unit and the mode have any effect. */
static gboolean
apply_setting (Probe *self, const char *command)
{
  if (!g_regex_match_simple (
        "^((COM|LUS),[01]|MDS,[01578]|SCS,([0-3]|[45],[0-9.]+)|FSC,[0-4]|MMS,[0-2]|FMS,0|"
        "VSN,[12]|OPR,1|MCH,\\d\\d?)\r$",
        command, G_REGEX_RAW, 0))
    return FALSE;
  if (g_str_has_prefix (command, "LUS"))
    self->foot_lamberts = command[4] == '0';
  if (g_str_has_prefix (command, "MDS"))
    self->mode = command[4] - '0';
  return TRUE;
}

static void
probe_handle (PpEmulator *emulator, const char *command)
{
  Probe *self = (Probe *) emulator;

  if (g_str_equal (command, "IDO,0,1\r"))
    pp_emulator_reply_text (emulator, "OK00,CA-410,00000,%-16s,Ver.0.00.0000,00000000,\r", "emulated");
  else if (g_str_equal (command, "STR,6\r"))
    pp_emulator_reply_text (emulator, "OK00,%d\r", !self->foot_lamberts);
  else if (g_str_equal (command, "STR,23\r"))
    pp_emulator_reply_text (emulator, "OK00,%d\r", self->zero);
  else if (g_str_equal (command, "ZRC\r"))
    {
      emulator->timeout_ms = PP_CA410_ZERO_TIMEOUT_MS;
      pp_emulator_defer (emulator, ZERO_MS, finish_zero);
    }
  else if ((g_str_equal (command, "MES,1\r") || g_str_equal (command, "MES,2\r"))
           && self->zero != PP_CA410_ZERO_NOT_DONE)
    start_reading (self, command[4] == '2');
  else
    pp_emulator_reply_text (emulator, "%s\r", apply_setting (self, command) ? "OK00" : "ER10");
}

static const PpEmulatorClass probe_class = {
  .size = sizeof (Probe),
  .command_ends = "\r",
  .ignored = "\n",
  .line_ends = "\r",
  .byte_us = 25000.0 / 92, /* MES,2 and its reply take 25 ms */
  .timeout_ms = PP_CA410_TIMEOUT_MS,
  .handle = probe_handle,
};

PpEmulator *
pp_ca410_emulator_new (const PpEmulatorSetup *setup)
{
  PpEmulator *emulator = pp_emulator_new (&probe_class, setup);

  pp_ca410_emulator_set_range (emulator, 0.01, 5000);
  return emulator;
}

static Probe *
as_probe (PpEmulator *emulator)
{
  g_assert (emulator->class == &probe_class);
  return (Probe *) emulator;
}

void
pp_ca410_emulator_set_zero (PpEmulator *emulator, PpCa410Zero zero)
{
  as_probe (emulator)->zero = zero;
}

void
pp_ca410_emulator_set_foot_lamberts (PpEmulator *emulator, gboolean foot_lamberts)
{
  as_probe (emulator)->foot_lamberts = foot_lamberts;
}

void
pp_ca410_emulator_set_mode (PpEmulator *emulator, int mode)
{
  as_probe (emulator)->mode = mode;
}

void
pp_ca410_emulator_set_range (PpEmulator *emulator, double min_cd_m2, double max_cd_m2)
{
  as_probe (emulator)->min_cd_m2 = min_cd_m2;
  as_probe (emulator)->max_cd_m2 = max_cd_m2;
}

void
pp_ca410_emulator_power_cycle (PpEmulator *emulator)
{
  pp_ca410_emulator_set_zero (emulator, PP_CA410_ZERO_NOT_DONE);
  pp_ca410_emulator_set_mode (emulator, PP_CA410_MODE_XY);
}
