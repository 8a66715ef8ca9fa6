#include "core/model/geometry.h"

#include <math.h>

/* A little wider than the 27 mm spot of a common probe. */
#define MARKER_SIDE_MM 40.0

PpPoint
pp_geometry_to_signal (const PpGeometry *self, PpPoint point)
{
  for (int turn = 0; turn < self->quarter_turns; turn++)
    point = (PpPoint){ 1 - point.y, point.x };
  return (PpPoint){ self->shown.x + point.x * self->shown.width,
                    self->shown.y + point.y * self->shown.height };
}

static PpPixelRect
place_box (const PpGeometry *self, PpRect box)
{
  PpPoint a = pp_geometry_to_signal (self, (PpPoint){ box.left, box.top });
  PpPoint b = pp_geometry_to_signal (self, (PpPoint){ box.right, box.bottom });
  int x = (int) lround (MIN (a.x, b.x));
  int y = (int) lround (MIN (a.y, b.y));
  int width = (int) lround (MAX (a.x, b.x)) - x;
  int height = (int) lround (MAX (a.y, b.y)) - y;

  return (PpPixelRect){ x, y, MAX (width, 1), MAX (height, 1) };
}

PpPicture
pp_geometry_place (const PpGeometry *self, const PpPattern *pattern)
{
  PpPicture picture = {
    .bits = self->bits,
    .signal_width = self->signal_width,
    .signal_height = self->signal_height,
    .active = self->shown,
    .background = pattern->background,
    .has_box = pattern->has_box,
    .box_color = pattern->box_color,
    .stripes = pattern->stripes,
  };

  if (pattern->has_box)
    picture.box = place_box (self, pattern->box);
  return picture;
}

PpPattern
pp_geometry_marker (const PpGeometry *self, PpPoint point)
{
  /* Shrunk near an edge, so that the point stays in its middle, and on a strip, so that it has a border. */
  double room_mm =
    MIN (MIN (point.x, 1 - point.x) * self->width_mm, MIN (point.y, 1 - point.y) * self->height_mm);
  double half_mm = MIN (MIN (MARKER_SIDE_MM, MIN (self->width_mm, self->height_mm) / 2) / 2, room_mm);
  double dx = half_mm / self->width_mm;
  double dy = half_mm / self->height_mm;

  return (PpPattern){
    .has_box = TRUE,
    .box = { point.x - dx, point.y - dy, point.x + dx, point.y + dy },
    .box_color = pp_rgb_gray (pp_full_code (self->bits)),
  };
}
