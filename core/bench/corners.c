#include "core/bench/corners.h"

#include "core/base/number.h"

#include <math.h>

/* What aiming by eye achieves, and what a belt stretches. */
#define SLACK_MM 3.0
#define SLACK_SHARE 0.02

static PpPoint
side_from (PpStagePosition from, PpStagePosition to)
{
  return (PpPoint){ to.x_mm - from.x_mm, to.y_mm - from.y_mm };
}

PpStagePosition
pp_corners_locate (const PpCorners *self, PpPoint point)
{
  PpPoint across = side_from (self->top_left, self->top_right);
  PpPoint down = side_from (self->top_left, self->bottom_left);

  return (PpStagePosition){ self->top_left.x_mm + point.x * across.x + point.y * down.x,
                            self->top_left.y_mm + point.x * across.y + point.y * down.y, 0 };
}

PpPoint
pp_corners_find_point (const PpCorners *self, PpStagePosition position)
{
  PpPoint across = side_from (self->top_left, self->top_right);
  PpPoint down = side_from (self->top_left, self->bottom_left);
  PpPoint offset = side_from (self->top_left, position);
  double area = across.x * down.y - across.y * down.x;

  return (PpPoint){ (offset.x * down.y - offset.y * down.x) / area,
                    (across.x * offset.y - across.y * offset.x) / area };
}

static gboolean
is_within_slack (double error_mm, double length_mm)
{
  return fabs (error_mm) <= SLACK_MM + SLACK_SHARE * length_mm;
}

gboolean
pp_corners_check (const PpCorners *self, const PpGeometry *geometry, GError **error)
{
  PpPoint across = side_from (self->top_left, self->top_right);
  PpPoint down = side_from (self->top_left, self->bottom_left);
  double width_mm = hypot (across.x, across.y);
  double height_mm = hypot (down.x, down.y);

  if (!is_within_slack (width_mm - geometry->width_mm, geometry->width_mm)
      || !is_within_slack (height_mm - geometry->height_mm, geometry->height_mm))
    return pp_fail (error, PP_ERROR_INPUT, "span %s x %s mm, but the active area is %s x %s mm.",
                    pp_number_fixed (width_mm, 0).text, pp_number_fixed (height_mm, 0).text,
                    pp_number_fixed (geometry->width_mm, 0).text,
                    pp_number_fixed (geometry->height_mm, 0).text);
  return is_within_slack ((across.x * down.x + across.y * down.y) / width_mm, height_mm)
         || pp_fail (error, PP_ERROR_INPUT, "do not make a right angle.");
}
