/* Where a panel's active area lies in its signal. */
#pragma once

#include "core/model/pattern.h"

typedef struct
{
  int x, y, width, height;
} PpPixelRect;

typedef struct
{
  int bits;
  int signal_width, signal_height;
  double refresh_hz;
  PpPixelRect shown; /* the part of the signal that the panel shows */
  int quarter_turns; /* clockwise, from the upright picture to the signal */
  double width_mm, height_mm;
} PpGeometry;

/* A pattern as a generator takes it: in pixels of the signal. */
typedef struct
{
  int bits;
  int signal_width, signal_height;
  PpPixelRect active; /* the background must cover this; black is preferred elsewhere */
  PpRgb background;
  gboolean has_box;
  PpPixelRect box;
  PpRgb box_color;
  gboolean stripes; /* every other row of the background is black */
} PpPicture;

/* The result is in pixels, and not rounded. */
PpPoint pp_geometry_to_signal (const PpGeometry *self, PpPoint point);

PpPicture pp_geometry_place (const PpGeometry *self, const PpPattern *pattern);

/* A white square on black that shows the operator where to put a probe. */
PpPattern pp_geometry_marker (const PpGeometry *self, PpPoint point);
