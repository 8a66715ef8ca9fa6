#include "instruments/driver/picture.h"

static int
rescale (int value, int from, int to)
{
  return (int) (((gint64) value * to + from / 2) / from);
}

static PpRgb
rescale_color (PpRgb color, int from_bits, int to_bits)
{
  int from = pp_full_code (from_bits);
  int to = pp_full_code (to_bits);

  return (PpRgb){ rescale (color.red, from, to), rescale (color.green, from, to),
                  rescale (color.blue, from, to) };
}

PpPicture
pp_picture_with_bits (const PpPicture *self, int bits)
{
  PpPicture result = *self;

  result.bits = bits;
  result.background = rescale_color (self->background, self->bits, bits);
  result.box_color = rescale_color (self->box_color, self->bits, bits);
  return result;
}

static PpPixelRect
rescale_rect (PpPixelRect rect, const PpPicture *from, int width, int height)
{
  int x = MIN (rescale (rect.x, from->signal_width, width), width - 1);
  int y = MIN (rescale (rect.y, from->signal_height, height), height - 1);

  return (PpPixelRect){ x, y, MAX (rescale (rect.x + rect.width, from->signal_width, width) - x, 1),
                        MAX (rescale (rect.y + rect.height, from->signal_height, height) - y, 1) };
}

PpPicture
pp_picture_with_size (const PpPicture *self, int width, int height)
{
  PpPicture result = *self;

  result.signal_width = width;
  result.signal_height = height;
  result.active = rescale_rect (self->active, self, width, height);
  if (self->has_box)
    result.box = rescale_rect (self->box, self, width, height);
  return result;
}
