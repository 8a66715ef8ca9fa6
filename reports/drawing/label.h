/* Plain text through Pango. It is never markup, and it measures the same on every device. */
#pragma once

#include "reports/drawing/palette.h"

/* From the top of a text, in sizes of the text. It is the same in every script. */
#define PP_LABEL_BASELINE 0.93

typedef struct
{
  double size;
  PpColor color;
  gboolean bold;
  double wrap_width; /* 0 for one line */

  /* Which point of the text is placed: 0 is its left or top, and 1 its right or bottom. */
  double anchor_x, anchor_y;

  double max_width; /* of one line, which loses its middle if it is longer; 0 for none */
} PpLabelStyle;

typedef struct
{
  double width, height;
} PpSize;

PpSize pp_label_measure (PpLabelStyle style, const char *text);
PpSize pp_label_draw (cairo_t *cr, double x, double y, PpLabelStyle style, const char *text);

/* The text as it would be drawn: valid UTF-8, with a space for each character that cannot be. */
char *pp_label_make_printable (const char *text);
