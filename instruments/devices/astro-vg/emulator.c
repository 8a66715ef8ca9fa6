/* Knows the window and raster commands. It has no stored pictures: any stored program shows black. */
#include "instruments/devices/astro-vg/astro-vg.h"
#include "instruments/devices/astro-vg/protocol.h"
#include "instruments/emulation/device.h"

#include <string.h>

#define MAX_NUMBERS 16
#define WORK_PROGRAM 9999
#define RASTER_COLOR 1
#define RASTER_PATTERN 10

typedef struct
{
  PpEmulator emulator;
  PpFrame frame;
  PpDrive work_raster;
  gboolean work_shows_raster;
} VgEmulator;

typedef struct
{
  int at[MAX_NUMBERS];
  int count;
} Numbers;

/* From red, green, blue and bits. */
static gboolean
parse_drive (const int *numbers, PpDrive *drive)
{
  int bits = numbers[3];

  return bits >= VG_MIN_BITS && bits <= VG_MAX_BITS && pp_emulator_make_drive (numbers, bits, bits, drive);
}

static gboolean
clear_windows (VgEmulator *self, const Numbers *numbers)
{
  self->frame.n_windows = 0;
  return TRUE;
}

static gboolean
add_window (VgEmulator *self, const Numbers *numbers)
{
  const int *n = numbers->at;

  if (n[0] > n[2] || n[1] > n[3] || MAX (n[2], n[3]) >= VG_MAX_PIXELS
      || self->frame.n_windows == PP_FRAME_MAX_WINDOWS)
    return FALSE;
  self->frame.windows[self->frame.n_windows++] =
    (PpPixelRect){ n[0], n[1], n[2] - n[0] + 1, n[3] - n[1] + 1 };
  return TRUE;
}

static gboolean
color_windows (VgEmulator *self, const Numbers *numbers)
{
  return parse_drive (numbers->at, &self->frame.window_color);
}

static gboolean
set_pattern_data (VgEmulator *self, const Numbers *numbers)
{
  PpDrive unseen;

  return numbers->at[0] == WORK_PROGRAM
         && parse_drive (numbers->at + 2, numbers->at[1] == RASTER_COLOR ? &self->work_raster : &unseen);
}

static gboolean
select_patterns (VgEmulator *self, const Numbers *numbers)
{
  self->work_shows_raster = FALSE;
  for (int i = 1; i < numbers->count; i++)
    self->work_shows_raster |= numbers->at[i] == RASTER_PATTERN;
  return TRUE;
}

static gboolean
run_program (VgEmulator *self, const Numbers *numbers)
{
  if (numbers->at[0] == 0)
    return TRUE;
  self->frame = (PpFrame){ .window_color = self->frame.window_color };
  if (numbers->at[0] == WORK_PROGRAM && self->work_shows_raster)
    self->frame.raster = self->work_raster;
  return numbers->at[0] <= WORK_PROGRAM;
}

static const struct
{
  const char *code;
  int min_numbers, max_numbers;
  gboolean (*run) (VgEmulator *self, const Numbers *numbers);
} commands[] = {
  { VG_ALLCLR4, 0, 0, clear_windows },
  { VG_WINCLR4, 0, 0, clear_windows },
  { VG_WINDOW4, 4, 4, add_window },
  { VG_WINDOW_COLOR, 4, 4, color_windows },
  { VG_SPT4, 6, 6, set_pattern_data },
  { VG_SPTS4, 2, MAX_NUMBERS, select_patterns },
  { VG_EXPONOFF4, 2, MAX_NUMBERS, select_patterns },
  { VG_EXPDN4, 1, 2, run_program },
};

/* Returns the reply. */
static const char *
run_command (VgEmulator *self, const char *body)
{
  for (gsize i = 0; i < G_N_ELEMENTS (commands); i++)
    if (g_str_has_prefix (body, commands[i].code))
      {
        Numbers numbers;

        numbers.count = pp_emulator_parse_numbers (body + VG_CODE_SIZE, numbers.at, commands[i].max_numbers);
        if (numbers.count < commands[i].min_numbers || !commands[i].run (self, &numbers))
          return VG_STX VG_ESTS "24" VG_ETX;
        pp_virtual_panel_show (self->emulator.setup.panel, &self->frame, self->emulator.time_us);
        return VG_ACK;
      }
  return VG_NAK;
}

static void
vg_handle (PpEmulator *emulator, const char *command)
{
  const char *reply = g_str_has_suffix (command, VG_ENQ) ? VG_ACK : VG_NAK;

  if (g_str_has_prefix (command, VG_STX) && g_str_has_suffix (command, VG_ETX))
    {
      g_autofree char *body = g_strndup (command + 1, strlen (command) - 2);

      reply = run_command ((VgEmulator *) emulator, body);
    }
  pp_emulator_reply_text (emulator, "%s", reply);
}

static const PpEmulatorClass vg_class = {
  .size = sizeof (VgEmulator),
  .command_ends = VG_ETX VG_ENQ,
  .ignored = VG_EOT,
  .byte_us = 1e6 * 10 / 38400,
  .timeout_ms = PP_ASTRO_VG_TIMEOUT_MS,
  .handle = vg_handle,
};

PpEmulator *
pp_astro_vg_emulator_new (const PpEmulatorSetup *setup)
{
  return pp_emulator_new (&vg_class, setup);
}
