#include "reports/drawing/shapes.h"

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

static void
add_outline (cairo_t *cr, PpVerdict verdict)
{
  switch (verdict)
    {
    case PP_VERDICT_PASS:
      cairo_arc (cr, 0, 0, 0.88, 0, 2 * G_PI);
      break;
    case PP_VERDICT_FAIL:
      for (int corner = 0; corner < 8; corner++)
        cairo_line_to (cr, 0.94 * cos ((corner + 0.5) * G_PI / 4), 0.94 * sin ((corner + 0.5) * G_PI / 4));
      break;
    case PP_VERDICT_ERROR:
      add_line (cr, -0.89, 0.78, 0, -0.8);
      cairo_line_to (cr, 0.89, 0.78);
      break;
    case PP_VERDICT_ABORTED:
      cairo_rectangle (cr, -0.74, -0.74, 1.48, 1.48);
      break;
    }
  cairo_close_path (cr);
}

static void
draw_verdict (cairo_t *cr, PpVerdict verdict, const PpColor *sign)
{
  static const double strokes[][2][4] = {
    [PP_VERDICT_PASS] = { { -0.45, 0.03, -0.13, 0.36 }, { -0.13, 0.36, 0.46, -0.32 } },
    [PP_VERDICT_FAIL] = { { -0.36, -0.36, 0.36, 0.36 }, { -0.36, 0.36, 0.36, -0.36 } },
    [PP_VERDICT_ERROR] = { { 0, -0.28, 0, 0.2 }, { 0, 0.53, 0, 0.54 } },
    [PP_VERDICT_ABORTED] = { { -0.4, 0, 0, 0 }, { 0, 0, 0.4, 0 } },
  };

  use_round_pen (cr);
  add_outline (cr, verdict);
  cairo_fill_preserve (cr);
  cairo_stroke (cr);
  if (sign != NULL)
    pp_palette_use (cr, *sign);
  else
    cairo_set_operator (cr, CAIRO_OPERATOR_CLEAR);
  for (int i = 0; i < 2; i++)
    add_line (cr, strokes[verdict][i][0], strokes[verdict][i][1], strokes[verdict][i][2],
              strokes[verdict][i][3]);
  cairo_stroke (cr);
}

void
pp_shape_verdict (cairo_t *cr, PpVerdict verdict, const PpColor *sign)
{
  if (sign != NULL)
    {
      draw_verdict (cr, verdict, sign);
      return;
    }
  cairo_push_group (cr);
  draw_verdict (cr, verdict, NULL);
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
