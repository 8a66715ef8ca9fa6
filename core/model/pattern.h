/* What to show and where to look, in fractions of the active area from its top left. */
#pragma once

#include <glib.h>

typedef struct
{
  double x, y;
} PpPoint;

typedef struct
{
  double left, top, right, bottom;
} PpRect;

/* Codes at the model's bit depth. */
typedef struct
{
  int red, green, blue;
} PpRgb;

typedef struct
{
  PpRgb background;
  gboolean has_box;
  PpRect box;
  PpRgb box_color;
  gboolean stripes; /* every other row of the background is black */
} PpPattern;

typedef enum
{
  PP_FULL_RED,
  PP_FULL_GREEN,
  PP_FULL_BLUE,
  PP_FULL_WHITE,
} PpFullColor;

#define PP_CENTER ((PpPoint){ 0.5, 0.5 })

int pp_full_code (int bits);
PpRgb pp_rgb_gray (int code);
gboolean pp_rgb_equal (PpRgb a, PpRgb b);
gboolean pp_point_equal (PpPoint a, PpPoint b);

PpPattern pp_pattern_plain (PpRgb color);
PpPattern pp_pattern_gray (int code);
PpPattern pp_pattern_full (PpFullColor color, int bits);
gboolean pp_pattern_equal (const PpPattern *a, const PpPattern *b);
gboolean pp_pattern_is_white (const PpPattern *self, int bits);
gboolean pp_pattern_is_black (const PpPattern *self);
PpRgb pp_pattern_color_at (const PpPattern *self, PpPoint point);

/* "white", "gray 512", "gray 512 with a white box". */
char *pp_pattern_describe (const PpPattern *self, int bits);
