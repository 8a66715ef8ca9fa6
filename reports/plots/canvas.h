/* What a plot draws on. This is the only caller of PLplot, which exits on a bad range, so any number may be
 * passed here. Text goes through Pango and not PLplot, which would take `#` for an escape. */
#pragma once

#include "reports/drawing/label.h"
#include "reports/plots/plot.h"

typedef struct
{
  double low, high;
} PpRange;

/* Places and areas are in the context's units, from the top left. Points are in the frame's ranges. */
struct PpCanvas
{
  double width, height;
  double em; /* the size of text */
  const PpPalette *palette;

  PpRect frame;
  PpRange x, y;

  cairo_t *cr;
  cairo_matrix_t upright; /* PLplot turns the context over */
};

/* Lines and fills are clipped to the frame. A range that is empty or not finite is replaced. */
void pp_canvas_set_frame (PpCanvas *self, PpRect area, PpRange x, PpRange y);

/* Makes points the same as places, over the whole canvas. */
void pp_canvas_clear_frame (PpCanvas *self);

PpPoint pp_canvas_place_of (const PpCanvas *self, PpPoint point);
gboolean pp_canvas_shows (const PpCanvas *self, PpPoint point);

/* The frame with its grid and figures, which lie outside it, as do the titles. */
void pp_canvas_axes (PpCanvas *self, const char *x_title, const char *y_title);

/* Points that are not finite are left out. */
void pp_canvas_line (PpCanvas *self, const PpPoint *points, gsize n_points, PpColor color, double width_em);
void pp_canvas_fill (PpCanvas *self, const PpPoint *points, gsize n_points, PpColor color);
void pp_canvas_outline_box (PpCanvas *self, PpRect box, PpColor color, double width_em);
void pp_canvas_fill_box (PpCanvas *self, PpRect box, PpColor color);

typedef enum
{
  PP_MARK_DOT,
  PP_MARK_RING,
  PP_MARK_CROSS,
  PP_MARK_PLUS,
} PpMark;

/* Draws nothing for a point outside the frame. */
void pp_canvas_mark (PpCanvas *self, PpPoint point, PpMark mark, PpColor color);

/* Centered on its place. */
PpLabelStyle pp_canvas_label_style (const PpCanvas *self, PpColor color);
void pp_canvas_label (PpCanvas *self, PpPoint place, PpLabelStyle style, const char *text);

/* Reads upward. */
void pp_canvas_turned_label (PpCanvas *self, PpPoint place, PpLabelStyle style, const char *text);

/* In place of a plot. */
void pp_canvas_say (PpCanvas *self, const char *words);
