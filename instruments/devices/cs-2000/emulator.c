/* Gives XYZ and the spectrum, in hexadecimal. A command that comes during an exposure waits for its end. */
#include "instruments/devices/cs-2000/cs-2000.h"
#include "instruments/driver/single.h"
#include "instruments/emulation/device.h"

#include <string.h>

#define TRIAL_MS 1000
#define EXPOSURE_S 2

typedef struct
{
  PpEmulator emulator;
  char line_end[3]; /* that of the command at hand */
  gboolean remote;
  gboolean has_result;
  PpSpectrum spectrum;
} Cs2000;

static void
reply (Cs2000 *self, const char *text)
{
  pp_emulator_reply_text (&self->emulator, "%s%s", text, self->line_end);
}

static void
reply_values (Cs2000 *self, const double *values, gsize n_values)
{
  g_autoptr (GString) text = g_string_new ("OK00");

  for (gsize i = 0; i < n_values; i++)
    g_string_append_printf (text, ",%08X", pp_single_to_word (values[i]));
  reply (self, self->has_result ? text->str : "ER20");
}

static void
finish_exposure (PpEmulator *emulator)
{
  Cs2000 *self = (Cs2000 *) emulator;

  pp_sensor_read_spectrum (emulator->setup.sensor, emulator->time_us - PP_MS (1000 * EXPOSURE_S),
                           emulator->time_us, &self->spectrum);
  self->has_result = TRUE;
  reply (self, "OK00");
}

static void
finish_trial (PpEmulator *emulator)
{
  reply ((Cs2000 *) emulator, "OK00,00" G_STRINGIFY (EXPOSURE_S));
  pp_emulator_defer (emulator, 1000 * EXPOSURE_S, finish_exposure);
}

static gboolean
matches (const char *command, const char *pattern)
{
  return g_regex_match_simple (pattern, command, G_REGEX_RAW, 0);
}

static void
handle_remote (Cs2000 *self, const char *command)
{
  if (g_str_equal (command, "IDDR"))
    reply (self, "OK00,CS-2000A ,2,0000000");
  else if (g_str_equal (command, "MEAS,0"))
    reply (self, "ER17");
  else if (g_str_equal (command, "MEAS,1"))
    {
      self->emulator.timeout_ms += PP_CS2000_TRIAL_EXPOSURE_MS;
      pp_emulator_defer (&self->emulator, TRIAL_MS, finish_trial);
    }
  else if (g_str_equal (command, "MEDR,2,1,1"))
    {
      PpXyz color = pp_spectrum_to_xyz (&self->spectrum);

      reply_values (self, (double[]){ color.X, color.Y, color.Z }, 3);
    }
  else if (matches (command, "^MEDR,1,1,[1-4]$"))
    {
      gsize block = (gsize) (strrchr (command, ',')[1] - '0');

      reply_values (self, self->spectrum.values + (block - 1) * PP_CS2000_BLOCK_BANDS,
                    PP_CS2000_BLOCK_BANDS + (block == PP_CS2000_BLOCKS));
    }
  else
    reply (self, matches (command, "^(MSWE,[01]|SCMS,([02]|1,\\d{4,5})|SPMS,[01]|UCCS,\\d\\d?)$") ? "OK00"
                                                                                                  : "ER00");
}

static void
cs2000_handle (PpEmulator *emulator, const char *line)
{
  Cs2000 *self = (Cs2000 *) emulator;
  g_autofree char *command = g_strndup (line, strcspn (line, "\r\n"));

  g_strlcpy (self->line_end, line + strlen (command), sizeof self->line_end);
  if (matches (command, "^RMTS,[012]$"))
    {
      self->remote = !g_str_equal (command, "RMTS,0");
      reply (self, "OK00");
    }
  else if (self->remote)
    handle_remote (self, command);
  else
    reply (self, "ER00");
}

static const PpEmulatorClass cs2000_class = {
  .size = sizeof (Cs2000),
  .command_ends = "\r\n",
  .ignored = "\r\n",
  .line_ends = "\r\n",
  .byte_us = 1e6 * 10 / 115200,
  .timeout_ms = PP_CS2000_TIMEOUT_MS,
  .handle = cs2000_handle,
};

PpEmulator *
pp_cs2000_emulator_new (const PpEmulatorSetup *setup)
{
  return pp_emulator_new (&cs2000_class, setup);
}
