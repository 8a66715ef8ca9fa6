/* An MSE with one gain stage. Where it clips and where it flags noise are guesses. */
#include "core/base/number.h"
#include "instruments/devices/admesy/colorimeter.h"
#include "instruments/emulation/device.h"

#include <string.h>

/* In cd/m2 times seconds. */
#define FULL_EXPOSURE 60.0
#define LEAST_EXPOSURE 0.02

typedef struct
{
  PpEmulator emulator;
  int integration_us;
} Admesy;

static void
finish_reading (PpEmulator *emulator)
{
  int integration_us = ((Admesy *) emulator)->integration_us;
  PpXyz xyz =
    pp_sensor_read_xyz (emulator->setup.sensor, emulator->time_us - integration_us, emulator->time_us);
  double exposure = MAX (MAX (xyz.X, xyz.Y), xyz.Z) * integration_us / G_USEC_PER_SEC;

  if (exposure > FULL_EXPOSURE)
    xyz = pp_xyz_scale (xyz, FULL_EXPOSURE / exposure);
  pp_emulator_reply_text (emulator, "%s,%s,%s,%d,%d\n", pp_number_fixed (xyz.X, 6).text,
                          pp_number_fixed (xyz.Y, 6).text, pp_number_fixed (xyz.Z, 6).text,
                          exposure > FULL_EXPOSURE, exposure < LEAST_EXPOSURE);
}

/* Like the meter, it says nothing to a setting, or to a command that it does not know. */
static void
admesy_handle (PpEmulator *emulator, const char *line)
{
  Admesy *self = (Admesy *) emulator;
  g_autofree char *command = g_strchomp (g_ascii_strup (line, -1));
  int time_us = 0;

  if (g_str_equal (command, ":*IDN?"))
    pp_emulator_reply_text (emulator, "Admesy MSE, emulated\n");
  else if (g_str_equal (command, ":MEASURE:XYZ") || g_str_equal (command, ":MEAS:XYZ"))
    pp_emulator_defer (emulator, self->integration_us / 1000.0, finish_reading);
  else if ((g_str_has_prefix (command, ":SENSE:INT ") || g_str_has_prefix (command, ":SENS:INT "))
           && pp_emulator_parse_numbers (strchr (command, ' ') + 1, &time_us, 1) == 1)
    self->integration_us = CLAMP (time_us, 100, 5 * G_USEC_PER_SEC);
}

static const PpEmulatorClass admesy_class = {
  .size = sizeof (Admesy),
  .command_ends = "\n",
  .ignored = "\r\n",
  .line_ends = "\n",
  .timeout_ms = PP_ADMESY_TIMEOUT_MS,
  .handle = admesy_handle,
};

PpEmulator *
pp_admesy_emulator_new (const PpEmulatorSetup *setup)
{
  Admesy *self = pp_emulator_new (&admesy_class, setup);

  self->integration_us = 16667;
  return &self->emulator;
}
