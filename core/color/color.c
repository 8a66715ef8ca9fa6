#include "core/color/color.h"

#include <math.h>

PpXy
pp_xyz_to_xy (PpXyz color)
{
  double sum = color.X + color.Y + color.Z;

  if (!(color.Y > 0 && sum > 0 && isfinite (sum)))
    return (PpXy){ NAN, NAN };
  return (PpXy){ color.X / sum, color.Y / sum };
}

PpXyz
pp_xyz_from_xy (PpXy chromaticity, double luminance)
{
  double sum = chromaticity.y > 0 ? luminance / chromaticity.y : NAN;

  return (PpXyz){ chromaticity.x * sum, luminance, (1 - chromaticity.x - chromaticity.y) * sum };
}

PpXyz
pp_xyz_add (PpXyz a, PpXyz b)
{
  return (PpXyz){ a.X + b.X, a.Y + b.Y, a.Z + b.Z };
}

PpXyz
pp_xyz_scale (PpXyz color, double factor)
{
  return (PpXyz){ color.X * factor, color.Y * factor, color.Z * factor };
}

static double
triangle_area (PpXy a, PpXy b, PpXy c)
{
  return fabs ((b.x - a.x) * (c.y - a.y) - (c.x - a.x) * (b.y - a.y)) / 2;
}

double
pp_gamut_percent_ntsc (PpXy red, PpXy green, PpXy blue)
{
  return 100 * triangle_area (red, green, blue)
         / triangle_area ((PpXy){ 0.67, 0.33 }, (PpXy){ 0.21, 0.71 }, (PpXy){ 0.14, 0.08 });
}
