/* A SEVEN-G that starts at 3840 x 2160, 60 Hz and 8 bits. It knows the format's settings and the deep patch.
 */
#include "instruments/devices/murideo/protocol.h"
#include "instruments/emulation/device.h"

#include <math.h>

#define TIMING_VGA 0
#define TIMING_1080P 20
#define TIMING_2160P 34
#define REFUSED 1

typedef struct
{
  PpEmulator emulator;
  guint8 timing, color_space, depth;
} Murideo;

static guint8 *
find_setting (Murideo *self, guint keyword)
{
  switch (keyword)
    {
    case MURIDEO_TIMING:
      return &self->timing;
    case MURIDEO_COLOR_SPACE:
      return &self->color_space;
    case MURIDEO_DEPTH:
      return &self->depth;
    default:
      return NULL;
    }
}

static gboolean
parse_drive (const Murideo *self, const guint8 *words, guint8 depth, PpDrive *drive)
{
  const int codes[] = { (int) pp_murideo_word (words), (int) pp_murideo_word (words + 2),
                        (int) pp_murideo_word (words + 4) };

  return pp_emulator_make_drive (codes, 8 + 2 * depth, 8 + 2 * self->depth, drive);
}

static PpPixelRect
center_window (const Murideo *self, int percent)
{
  int signal_width = self->timing == TIMING_VGA ? 640 : self->timing == TIMING_1080P ? 1920 : 3840;
  int signal_height = self->timing == TIMING_VGA ? 480 : signal_width * 9 / 16;
  int width = (int) lround (signal_width * sqrt (percent / 100.0));
  int height = (int) lround (signal_height * sqrt (percent / 100.0));

  return (PpPixelRect){ (signal_width - width) / 2, (signal_height - height) / 2, width, height };
}

static gboolean
draw_patch (Murideo *self, const guint8 *patch)
{
  guint8 percent = patch[MURIDEO_PATCH_PERCENT_AT];
  guint8 depth = patch[MURIDEO_PATCH_DEPTH_AT];
  PpFrame frame = { .windows = { center_window (self, percent) }, .n_windows = percent < 100 ? 1 : 0 };

  if (percent < 1 || percent > 100 || depth > 2 || !parse_drive (self, patch, depth, &frame.window_color)
      || !parse_drive (self, patch + 6, depth, &frame.raster))
    return FALSE;
  if (percent == 100)
    frame.raster = frame.window_color;
  self->color_space = patch[MURIDEO_PATCH_RANGE_AT];
  pp_virtual_panel_show (self->emulator.setup.panel, &frame, self->emulator.time_us);
  return TRUE;
}

static gboolean
carry_out (Murideo *self, guint keyword, const guint8 *data, gsize size)
{
  guint8 *setting = find_setting (self, keyword);

  if (setting == NULL || size != 1)
    return keyword == MURIDEO_PATCH && size == MURIDEO_PATCH_SIZE && draw_patch (self, data);
  *setting = data[0];
  return TRUE;
}

static void
reply (PpEmulator *emulator, guint keyword, const guint8 *data, gsize size)
{
  g_autoptr (GByteArray) frame = pp_murideo_frame_new (MURIDEO_FROM_DEVICE, keyword, data, size);

  pp_emulator_reply (emulator, frame->data, frame->len);
}

static gboolean
murideo_is_whole_frame (const PpEmulator *emulator, const guint8 *bytes, gsize size)
{
  return pp_murideo_frame_size (MURIDEO_FROM_HOST, bytes, size) <= size;
}

/* It says nothing to a damaged frame. */
static void
murideo_handle_frame (PpEmulator *emulator, const guint8 *bytes, gsize size)
{
  Murideo *self = (Murideo *) emulator;

  if (size < MURIDEO_EMPTY_SIZE || !pp_murideo_frame_adds_up (bytes, size))
    return;

  guint keyword = pp_murideo_word (bytes + MURIDEO_KEYWORD_AT);
  const guint8 *value = find_setting (self, keyword - MURIDEO_READ);
  guint8 done[] = { bytes[MURIDEO_KEYWORD_AT], bytes[MURIDEO_KEYWORD_AT + 1], REFUSED };

  if (value != NULL)
    {
      reply (emulator, keyword, value, 1);
      return;
    }
  if (carry_out (self, keyword, bytes + MURIDEO_DATA_AT, size - MURIDEO_EMPTY_SIZE))
    done[2] = 0;
  reply (emulator, MURIDEO_DONE, done, sizeof done);
}

static const PpEmulatorClass murideo_class = {
  .size = sizeof (Murideo),
  .byte_us = 1e6 * 10 / 115200,
  .timeout_ms = PP_MURIDEO_TIMEOUT_MS,
  .is_whole_frame = murideo_is_whole_frame,
  .handle_frame = murideo_handle_frame,
};

PpEmulator *
pp_murideo_emulator_new (const PpEmulatorSetup *setup)
{
  Murideo *self = pp_emulator_new (&murideo_class, setup);

  self->timing = TIMING_2160P;
  return &self->emulator;
}
