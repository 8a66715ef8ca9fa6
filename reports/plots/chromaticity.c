#include "reports/plots/canvas.h"

#include <math.h>

#define N_COLORS 4
#define LOCUS_FIRST_NM 400
#define LOCUS_STEP_NM 4
#define LOCUS_POINTS 76

/* The least width of a close-up, in x and y. */
#define MIN_CLOSE_UP 0.01

/* One color's items, either of which may be NULL. */
typedef struct
{
  const char *name;
  const PpItem *x, *y;
} Swatch;

static PpLimits
limits_of (const PpItem *item)
{
  return item != NULL ? item->limits : pp_limits_none ();
}

static PpPoint
measured_point (const Swatch *swatch)
{
  return (PpPoint){ swatch->x != NULL ? swatch->x->value : NAN, swatch->y != NULL ? swatch->y->value : NAN };
}

static gboolean
is_measured (const Swatch *swatch)
{
  PpPoint point = measured_point (swatch);

  return isfinite (point.x) && isfinite (point.y);
}

static gboolean
has_failed (const Swatch *swatch)
{
  return (swatch->x != NULL && swatch->x->verdict == PP_ITEM_FAIL)
         || (swatch->y != NULL && swatch->y->verdict == PP_ITEM_FAIL);
}

/* A side with no limit runs out of the frame. */
static void
draw_tolerance_box (PpCanvas *canvas, const Swatch *swatch)
{
  const PpPalette *palette = canvas->palette;
  PpLimits x = limits_of (swatch->x);
  PpLimits y = limits_of (swatch->y);
  PpRect box = { fmax (x.min, -1), fmin (y.max, 2), fmin (x.max, 2), fmax (y.min, -1) };

  if (!pp_limits_judge_anything (&x) && !pp_limits_judge_anything (&y))
    return;
  pp_canvas_fill_box (canvas, box, pp_palette_mix (palette->paper, palette->accent, 0.13));
  pp_canvas_outline_box (canvas, box, palette->accent, 0.09);
}

static void
draw_measured (PpCanvas *canvas, const Swatch *swatch)
{
  if (has_failed (swatch))
    pp_canvas_mark (canvas, measured_point (swatch), PP_MARK_CROSS, canvas->palette->fail);
  else
    pp_canvas_mark (canvas, measured_point (swatch), PP_MARK_DOT, canvas->palette->ink);
}

/* A hint of the hue, since no screen or printer reaches these colors. The matrix is sRGB's. */
static PpColor
hue_of (PpPoint point)
{
  double z = 1 - point.x - point.y;
  double red = fmax (3.2406 * point.x - 1.5372 * point.y - 0.4986 * z, 0);
  double green = fmax (-0.9689 * point.x + 1.8758 * point.y + 0.0415 * z, 0);
  double blue = fmax (0.0557 * point.x - 0.2040 * point.y + 1.0570 * z, 0);
  double peak = fmax (red, fmax (green, blue));

  return (PpColor){ 0.9 * sqrt (red / peak), 0.8 * sqrt (green / peak), 0.95 * sqrt (blue / peak) };
}

static void
draw_locus (PpCanvas *canvas)
{
  PpPoint locus[LOCUS_POINTS];

  for (int i = 0; i < LOCUS_POINTS; i++)
    {
      PpXy color = pp_spectrum_locus (LOCUS_FIRST_NM + LOCUS_STEP_NM * i);

      locus[i] = (PpPoint){ color.x, color.y };
    }
  pp_canvas_fill (canvas, locus, LOCUS_POINTS, canvas->palette->shade);
  pp_canvas_axes (canvas, "x", "y");
  pp_canvas_line (canvas, (PpPoint[]){ locus[0], locus[LOCUS_POINTS - 1] }, 2, canvas->palette->muted, 0.08);
  for (int i = 0; i + 1 < LOCUS_POINTS; i++)
    pp_canvas_line (canvas, &locus[i], 2, hue_of (locus[i]), 0.2);
}

static void
draw_diagram (PpCanvas *canvas, const Swatch *swatches, PpRect area)
{
  double left = area.left + 3.2 * canvas->em;
  double top = area.top + 0.3 * canvas->em;
  double unit = MIN ((area.right - left - canvas->em) / 0.8, (area.bottom - top - 2.7 * canvas->em) / 0.9);
  PpPoint triangle[4];

  pp_canvas_set_frame (canvas, (PpRect){ left, top, left + 0.8 * unit, top + 0.9 * unit },
                       (PpRange){ 0, 0.8 }, (PpRange){ 0, 0.9 });
  draw_locus (canvas);
  for (int i = 0; i < N_COLORS; i++)
    draw_tolerance_box (canvas, &swatches[i]);
  for (int i = 0; i < 4; i++)
    triangle[i] = measured_point (&swatches[i % 3]);
  pp_canvas_line (canvas, triangle, 4, canvas->palette->ink, 0.07);
  for (int i = 0; i < N_COLORS; i++)
    draw_measured (canvas, &swatches[i]);
}

/* Takes in the limits and the value. NANs if the item has neither. */
static PpRange
extent_of (const PpItem *item)
{
  PpLimits limits = limits_of (item);
  double value = item != NULL ? item->value : NAN;

  return (PpRange){ fmin (fmin (limits.min, limits.max), fmin (limits.typical, value)),
                    fmax (fmax (limits.min, limits.max), fmax (limits.typical, value)) };
}

static PpRange
centered_on (PpRange range, double span)
{
  return (PpRange){ (range.low + range.high - span) / 2, (range.low + range.high + span) / 2 };
}

static char *
describe (const Swatch *swatch)
{
  if (!is_measured (swatch))
    return g_strdup ("not measured");

  g_autofree char *x = pp_item_format_value (swatch->x);
  g_autofree char *y = pp_item_format_value (swatch->y);

  return g_strdup_printf ("%s, %s", x, y);
}

static void
draw_close_up (PpCanvas *canvas, const Swatch *swatch, PpRect cell)
{
  const PpPalette *palette = canvas->palette;
  double em = canvas->em;
  double side = MIN (cell.right - cell.left - em, cell.bottom - cell.top - 3.1 * em);
  PpPoint top = { (cell.left + cell.right) / 2, cell.top + 1.3 * em };
  PpRect area = { top.x - side / 2, top.y, top.x + side / 2, top.y + side };
  PpRange x = extent_of (swatch->x);
  PpRange y = extent_of (swatch->y);
  double span = 1.35 * fmax (fmax (x.high - x.low, y.high - y.low), MIN_CLOSE_UP);
  PpLabelStyle style = pp_canvas_label_style (canvas, has_failed (swatch) ? palette->fail : palette->ink);
  g_autofree char *figures = describe (swatch);

  pp_canvas_set_frame (canvas, area, centered_on (x, span), centered_on (y, span));
  draw_tolerance_box (canvas, swatch);
  pp_canvas_mark (canvas, (PpPoint){ limits_of (swatch->x).typical, limits_of (swatch->y).typical },
                  PP_MARK_PLUS, palette->accent);
  draw_measured (canvas, swatch);
  pp_canvas_clear_frame (canvas);
  pp_canvas_outline_box (canvas, area, palette->rule, 0.06);
  style.size *= MIN (1, 0.92 * (cell.right - cell.left) / pp_label_measure (style, figures).width);
  pp_canvas_label (canvas, (PpPoint){ top.x, area.bottom + 0.8 * em }, style, figures);
  style.size = em;
  style.bold = TRUE;
  pp_canvas_label (canvas, (PpPoint){ top.x, cell.top + 0.6 * em }, style, swatch->name);
}

/* The close-ups go beside the diagram, or under it on a canvas that is not wide. */
static void
draw_swatches (PpCanvas *canvas, const Swatch *swatches)
{
  gboolean wide = canvas->width > 1.25 * canvas->height;
  int columns = wide ? 2 : N_COLORS;
  PpPoint origin = { wide ? MIN (0.57 * canvas->width, 1.1 * canvas->height) : 0,
                     wide ? 0 : 0.7 * canvas->height };
  double cell_width = MIN ((canvas->width - origin.x) / columns, canvas->height / 2);
  double cell_height = (canvas->height - origin.y) * columns / N_COLORS;

  draw_diagram (canvas, swatches,
                (PpRect){ 0, 0, wide ? origin.x : canvas->width, wide ? canvas->height : origin.y });
  for (int i = 0; i < N_COLORS; i++)
    {
      int row = i / columns;
      double left = origin.x + (i % columns) * cell_width;
      double top = origin.y + row * cell_height;

      draw_close_up (canvas, &swatches[i], (PpRect){ left, top, left + cell_width, top + cell_height });
    }
}

static void
draw (PpCanvas *canvas, gconstpointer data)
{
  const PpRecord *record = data;
  const Swatch swatches[N_COLORS] = {
    { "Red", pp_record_find_item (record, "red_x"), pp_record_find_item (record, "red_y") },
    { "Green", pp_record_find_item (record, "green_x"), pp_record_find_item (record, "green_y") },
    { "Blue", pp_record_find_item (record, "blue_x"), pp_record_find_item (record, "blue_y") },
    { "White", pp_record_find_item (record, "white_x"), pp_record_find_item (record, "white_y") },
  };
  gboolean any_measured = FALSE;

  for (int i = 0; i < N_COLORS; i++)
    any_measured |= is_measured (&swatches[i]);
  if (any_measured)
    draw_swatches (canvas, swatches);
  else
    pp_canvas_say (canvas, "No color was measured");
}

PpPlot
pp_plot_chromaticity (const PpRecord *record)
{
  return (PpPlot){ draw, record };
}
