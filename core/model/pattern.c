#include "core/model/pattern.h"

#include <math.h>

int
pp_full_code (int bits)
{
  return (1 << bits) - 1;
}

PpRgb
pp_rgb_gray (int code)
{
  return (PpRgb){ code, code, code };
}

gboolean
pp_rgb_equal (PpRgb a, PpRgb b)
{
  return a.red == b.red && a.green == b.green && a.blue == b.blue;
}

gboolean
pp_point_equal (PpPoint a, PpPoint b)
{
  return fabs (a.x - b.x) < 1e-6 && fabs (a.y - b.y) < 1e-6;
}

PpPattern
pp_pattern_plain (PpRgb color)
{
  return (PpPattern){ .background = color };
}

PpPattern
pp_pattern_gray (int code)
{
  return pp_pattern_plain (pp_rgb_gray (code));
}

PpPattern
pp_pattern_full (PpFullColor color, int bits)
{
  int full = pp_full_code (bits);
  const PpRgb colors[] = { { full, 0, 0 }, { 0, full, 0 }, { 0, 0, full }, { full, full, full } };

  return pp_pattern_plain (colors[color]);
}

gboolean
pp_pattern_equal (const PpPattern *a, const PpPattern *b)
{
  if (!pp_rgb_equal (a->background, b->background) || a->has_box != b->has_box || a->stripes != b->stripes)
    return FALSE;
  return !a->has_box
         || (pp_rgb_equal (a->box_color, b->box_color)
             && pp_point_equal ((PpPoint){ a->box.left, a->box.top }, (PpPoint){ b->box.left, b->box.top })
             && pp_point_equal ((PpPoint){ a->box.right, a->box.bottom },
                                (PpPoint){ b->box.right, b->box.bottom }));
}

gboolean
pp_pattern_is_white (const PpPattern *self, int bits)
{
  PpPattern white = pp_pattern_full (PP_FULL_WHITE, bits);

  return pp_pattern_equal (self, &white);
}

gboolean
pp_pattern_is_black (const PpPattern *self)
{
  PpPattern black = pp_pattern_gray (0);

  return pp_pattern_equal (self, &black);
}

PpRgb
pp_pattern_color_at (const PpPattern *self, PpPoint point)
{
  gboolean inside = self->has_box && point.x >= self->box.left && point.x <= self->box.right
                    && point.y >= self->box.top && point.y <= self->box.bottom;

  return inside ? self->box_color : self->background;
}

static char *
describe_color (PpRgb color, int bits)
{
  static const char *const names[] = { "red", "green", "blue", "white" };

  for (PpFullColor full = PP_FULL_RED; full <= PP_FULL_WHITE; full++)
    if (pp_rgb_equal (color, pp_pattern_full (full, bits).background))
      return g_strdup (names[full]);
  if (pp_rgb_equal (color, pp_rgb_gray (0)))
    return g_strdup ("black");
  if (pp_rgb_equal (color, pp_rgb_gray (color.red)))
    return g_strdup_printf ("gray %d", color.red);
  return g_strdup_printf ("color %d %d %d", color.red, color.green, color.blue);
}

char *
pp_pattern_describe (const PpPattern *self, int bits)
{
  g_autofree char *background = describe_color (self->background, bits);
  g_autofree char *box = describe_color (self->box_color, bits);

  if (self->stripes)
    return g_strdup ("stripes");
  return self->has_box ? g_strdup_printf ("%s with a %s box", background, box) : g_strdup (background);
}
