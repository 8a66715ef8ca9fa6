/* A PGenerator at 3840 x 2160 that draws rectangles. It starts at 8 bits, and a new depth takes effect when
 * its renderer restarts. */
#include "instruments/devices/pgenerator/protocol.h"
#include "instruments/emulation/device.h"

#include <string.h>

#define WIDTH 3840
#define HEIGHT 2160
#define SET_DEPTH "CMD:SET_PGENERATOR_CONF_MAX_BPC:"
#define MIN_FIELDS 6

typedef struct
{
  PpEmulator emulator;
  int configured_bits;
  int link_bits;
} PGenerator;

static gboolean
parse_drive (const PGenerator *self, const char *text, int bits, PpDrive *drive)
{
  int codes[3];

  return pp_emulator_parse_numbers (text, codes, 3) == 3
         && pp_emulator_make_drive (codes, bits, self->link_bits, drive);
}

static gboolean
parse_rect (const char *size, const char *position, PpPixelRect *rect)
{
  int extent[2];
  int corner[2];

  if (pp_emulator_parse_numbers (size, extent, 2) != 2)
    return FALSE;
  *rect = (PpPixelRect){ (WIDTH - extent[0]) / 2, (HEIGHT - extent[1]) / 2, extent[0], extent[1] };
  if (*position == '\0' || g_str_equal (position, "-1,-1"))
    return TRUE;
  if (pp_emulator_parse_numbers (position, corner, 2) != 2)
    return FALSE;
  rect->x = corner[0];
  rect->y = corner[1];
  return TRUE;
}

/* Like the real one, it draws nothing for a bad request, and does not say so. */
static void
draw (PGenerator *self, const char *request)
{
  g_auto (GStrv) fields = g_strsplit (request, ";", -1);
  PpFrame frame = { .n_windows = 1 };

  if (g_strv_length (fields) < MIN_FIELDS || !g_str_has_prefix (fields[0], "RECTANGLE"))
    return;

  int bits = g_str_has_suffix (fields[0], "10bit") ? 10 : 8;

  if (parse_rect (fields[1], fields[5], &frame.windows[0])
      && parse_drive (self, fields[3], bits, &frame.window_color)
      && (*fields[4] == '\0' || parse_drive (self, fields[4], bits, &frame.raster)))
    pp_virtual_panel_show (self->emulator.setup.panel, &frame, self->emulator.time_us);
}

static char *
answer (PGenerator *self, const char *request)
{
  if (g_str_equal (request, "CMD:GET_RESOLUTION"))
    return g_strdup_printf ("OK:%dx%d", WIDTH, HEIGHT);
  if (g_str_equal (request, "CMD:GET_PGENERATOR_VERSION"))
    return g_strdup ("OK:emulated");
  if (g_str_equal (request, SET_DEPTH "8") || g_str_equal (request, SET_DEPTH "10"))
    {
      self->configured_bits = g_str_has_suffix (request, "8") ? 8 : 10;
      return g_strdup ("OK:");
    }
  if (g_str_equal (request, "CMD:GET_PGENERATOR_CONF_MAX_BPC"))
    return g_strdup_printf ("OK:%d", self->configured_bits);
  if (g_str_equal (request, "RESTARTPGENERATOR:"))
    self->link_bits = self->configured_bits;
  else if (g_str_has_prefix (request, "RGB="))
    draw (self, request + strlen ("RGB="));
  else
    return g_strdup ("ERR");
  return g_strdup ("OK");
}

static void
pgenerator_handle (PpEmulator *emulator, const char *command)
{
  if (!g_str_has_suffix (command, PGENERATOR_END))
    return;

  g_autofree char *request = g_strndup (command, strlen (command) - strlen (PGENERATOR_END));
  g_autofree char *reply = answer ((PGenerator *) emulator, request);

  pp_emulator_reply_text (emulator, "%s" PGENERATOR_END, reply);
}

static const PpEmulatorClass pgenerator_class = {
  .size = sizeof (PGenerator),
  .command_ends = "\r",
  .ignored = "",
  .line_ends = PGENERATOR_END,
  .byte_us = 1e6 * 10 / 921600,
  .timeout_ms = PP_PGENERATOR_TIMEOUT_MS,
  .handle = pgenerator_handle,
};

PpEmulator *
pp_pgenerator_emulator_new (const PpEmulatorSetup *setup)
{
  PGenerator *self = pp_emulator_new (&pgenerator_class, setup);

  self->configured_bits = self->link_bits = 8;
  return &self->emulator;
}
