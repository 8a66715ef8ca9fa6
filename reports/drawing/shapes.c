#include "reports/drawing/shapes.h"

#include <glib.h>
#include <math.h>

static void
add_line (cairo_t *cr, double x0, double y0, double x1, double y1)
{
  cairo_move_to (cr, x0, y0);
  cairo_line_to (cr, x1, y1);
}

static void
use_round_pen (cairo_t *cr)
{
  cairo_set_line_width (cr, 0.2);
  cairo_set_line_cap (cr, CAIRO_LINE_CAP_ROUND);
  cairo_set_line_join (cr, CAIRO_LINE_JOIN_ROUND);
}

/* Fills the path with its corners rounded. What is stroked next, up to `end_cutout`, is cut out of it. */
static void
begin_cutout (cairo_t *cr)
{
  cairo_push_group (cr);
  use_round_pen (cr);
  cairo_close_path (cr);
  cairo_fill_preserve (cr);
  cairo_stroke (cr);
  cairo_set_operator (cr, CAIRO_OPERATOR_CLEAR);
}

static void
end_cutout (cairo_t *cr)
{
  cairo_stroke (cr);
  cairo_pop_group_to_source (cr);
  cairo_paint (cr);
}

void
pp_shape_barcode (cairo_t *cr)
{
  static const int widths[] = { 2, 1, 1, 1, 3, 2, 1, 1, 2, 2, 1, 1, 3, 1, 2 };
  double x = -1;

  for (size_t i = 0; i < G_N_ELEMENTS (widths); i++)
    {
      if (i % 2 == 0)
        cairo_rectangle (cr, x, -0.6, widths[i] / 12.0, 1.2);
      x += widths[i] / 12.0;
    }
  cairo_fill (cr);
}

void
pp_shape_probe (cairo_t *cr)
{
  use_round_pen (cr);
  cairo_set_line_width (cr, 0.14);
  cairo_arc (cr, 0, 0, 0.62, 0, 2 * G_PI);
  for (int side = -1; side <= 1; side += 2)
    {
      add_line (cr, side * 0.4, 0, side * 0.9, 0);
      add_line (cr, 0, side * 0.4, 0, side * 0.9);
    }
  add_line (cr, 0, 0, 0, 0);
  cairo_stroke (cr);
}

void
pp_shape_tick_in_disk (cairo_t *cr)
{
  cairo_arc (cr, 0, 0, 0.88, 0, 2 * G_PI);
  begin_cutout (cr);
  add_line (cr, -0.45, 0.03, -0.13, 0.36);
  cairo_line_to (cr, 0.46, -0.32);
  end_cutout (cr);
}

void
pp_shape_cross_in_octagon (cairo_t *cr)
{
  for (int corner = 0; corner < 8; corner++)
    cairo_line_to (cr, 0.94 * cos ((corner + 0.5) * G_PI / 4), 0.94 * sin ((corner + 0.5) * G_PI / 4));
  begin_cutout (cr);
  add_line (cr, -0.36, -0.36, 0.36, 0.36);
  add_line (cr, -0.36, 0.36, 0.36, -0.36);
  end_cutout (cr);
}

void
pp_shape_warning_triangle (cairo_t *cr)
{
  add_line (cr, -0.89, 0.78, 0, -0.8);
  cairo_line_to (cr, 0.89, 0.78);
  begin_cutout (cr);
  add_line (cr, 0, -0.28, 0, 0.2);
  add_line (cr, 0, 0.54, 0, 0.54);
  end_cutout (cr);
}

void
pp_shape_bar_in_square (cairo_t *cr)
{
  cairo_rectangle (cr, -0.74, -0.74, 1.48, 1.48);
  begin_cutout (cr);
  add_line (cr, -0.4, 0, 0.4, 0);
  end_cutout (cr);
}
