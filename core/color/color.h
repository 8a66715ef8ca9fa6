/* CIE 1931 tristimulus values and chromaticities. */
#pragma once

#include <glib.h>

/* Y is the luminance, in cd/m2 unless said otherwise. */
typedef struct
{
  double X, Y, Z;
} PpXyz;

typedef struct
{
  double x, y;
} PpXy;

/* NANs where there is no light. */
PpXy pp_xyz_to_xy (PpXyz color);

/* X and Z are NAN unless y is above zero. */
PpXyz pp_xyz_from_xy (PpXy chromaticity, double luminance);

PpXyz pp_xyz_add (PpXyz a, PpXyz b);
PpXyz pp_xyz_scale (PpXyz color, double factor);

/* The area of the triangle in x, y over that of the 1953 NTSC primaries. sRGB gives 70.83. */
double pp_gamut_percent_ntsc (PpXy red, PpXy green, PpXy blue);
