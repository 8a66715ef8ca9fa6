#include "reports/plots/diagram.h"

#include <math.h>

#define N_COLORS 4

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

static char *
describe (const Swatch *swatch)
{
  if (!is_measured (swatch))
    return g_strdup (_ ("not measured"));

  g_autofree char *x = pp_item_format_value (swatch->x);
  g_autofree char *y = pp_item_format_value (swatch->y);

  return g_strdup_printf ("%s, %s", x, y);
}

static Swatch
swatch_of (const PpRecord *record, int color)
{
  static const char *const names[N_COLORS][3] = { { N_ ("Red"), "red_x", "red_y" },
                                                  { N_ ("Green"), "green_x", "green_y" },
                                                  { N_ ("Blue"), "blue_x", "blue_y" },
                                                  { N_ ("White"), "white_x", "white_y" } };

  return (Swatch){ names[color][0], pp_record_find_item (record, names[color][1]),
                   pp_record_find_item (record, names[color][2]) };
}

static PpColor
color_of (const PpCanvas *canvas, const PpUnits *units, guint index, gboolean failed)
{
  if (units->count > 1)
    return pp_canvas_color (canvas, index);
  return failed ? canvas->palette->fail : canvas->palette->ink;
}

/* The limits are those of the first unit. */
static void
draw_color (PpCanvas *canvas, const PpUnits *units, int color)
{
  Swatch first = swatch_of (units->records[0], color);

  pp_diagram_tolerance_box (canvas, limits_of (first.x), limits_of (first.y));
  for (guint i = 0; i < units->count; i++)
    {
      Swatch swatch = swatch_of (units->records[i], color);
      g_autofree char *figures = describe (&swatch);

      pp_canvas_mark (canvas, measured_point (&swatch), has_failed (&swatch) ? PP_MARK_CROSS : PP_MARK_DOT,
                      color_of (canvas, units, i, has_failed (&swatch)));
      pp_canvas_spot (canvas, pp_spot_at (measured_point (&swatch)), "%s · %s %s", units->names[i],
                      _ (swatch.name), figures);
    }
}

static void
draw_diagram (PpCanvas *canvas, const PpUnits *units, PpRect area)
{
  pp_diagram_draw (canvas, area);
  for (int color = 0; color < N_COLORS; color++)
    draw_color (canvas, units, color);
  for (guint i = 0; i < units->count; i++)
    {
      PpPoint triangle[4];

      for (int corner = 0; corner < 4; corner++)
        {
          Swatch swatch = swatch_of (units->records[i], corner % 3);

          triangle[corner] = measured_point (&swatch);
        }
      pp_canvas_line (canvas, triangle, 4, color_of (canvas, units, i, FALSE), 0.07);
    }
  if (units->count > 1)
    pp_canvas_legend (canvas, units->names, NULL, units->count);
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

static void
draw_close_up (PpCanvas *canvas, const PpUnits *units, int color, PpRect cell)
{
  const Swatch first = swatch_of (units->records[0], color);
  const Swatch *swatch = &first;
  const PpPalette *palette = canvas->palette;
  double em = canvas->em;
  double side = MIN (cell.right - cell.left - em, cell.bottom - cell.top - 3.1 * em);
  PpPoint top = { (cell.left + cell.right) / 2, cell.top + 1.3 * em };
  PpRect area = { top.x - side / 2, top.y, top.x + side / 2, top.y + side };
  PpRange x = extent_of (swatch->x);
  PpRange y = extent_of (swatch->y);

  for (guint i = 1; i < units->count; i++)
    {
      Swatch other = swatch_of (units->records[i], color);

      x = pp_range_add (x, measured_point (&other).x);
      y = pp_range_add (y, measured_point (&other).y);
    }

  double span = 1.35 * fmax (fmax (x.high - x.low, y.high - y.low), MIN_CLOSE_UP);
  PpLabelStyle style = pp_canvas_label_style (canvas, has_failed (swatch) ? palette->fail : palette->ink);
  g_autofree char *figures = describe (swatch);

  pp_canvas_set_frame (canvas, area, centered_on (x, span), centered_on (y, span));
  draw_color (canvas, units, color);
  pp_canvas_mark (canvas, (PpPoint){ limits_of (swatch->x).typical, limits_of (swatch->y).typical },
                  PP_MARK_PLUS, palette->accent);
  pp_canvas_clear_frame (canvas);
  pp_canvas_outline_box (canvas, area, palette->rule, 0.06);
  style.size *= MIN (1, 0.92 * (cell.right - cell.left) / pp_label_measure (style, figures).width);
  if (units->count == 1)
    pp_canvas_label (canvas, (PpPoint){ top.x, area.bottom + 0.8 * em }, style, figures);
  style.size = em;
  style.bold = TRUE;
  pp_canvas_label (canvas, (PpPoint){ top.x, cell.top + 0.6 * em }, style, _ (swatch->name));
}

/* The close-ups go beside the diagram, or under it on a canvas that is not wide. */
static void
draw_swatches (PpCanvas *canvas, const PpUnits *units)
{
  gboolean wide = canvas->width > 1.25 * canvas->height;
  double legend = units->count > 1 ? 1.5 * canvas->em : 0;
  int columns = wide ? 2 : N_COLORS;
  PpPoint origin = { wide ? MIN (0.57 * canvas->width, 1.1 * canvas->height) : 0,
                     wide ? legend : 0.7 * canvas->height };
  double cell_width = MIN ((canvas->width - origin.x) / columns, canvas->height / 2);
  double cell_height = (canvas->height - origin.y) * columns / N_COLORS;

  draw_diagram (canvas, units,
                (PpRect){ 0, legend, wide ? origin.x : canvas->width, wide ? canvas->height : origin.y });
  for (int i = 0; i < N_COLORS; i++)
    {
      int row = i / columns;
      double left = origin.x + (i % columns) * cell_width;
      double top = origin.y + row * cell_height;

      draw_close_up (canvas, units, i, (PpRect){ left, top, left + cell_width, top + cell_height });
    }
}

static void
draw (PpCanvas *canvas, const PpPlot *plot)
{
  PpUnits units = pp_plot_units (plot);
  gboolean any_measured = FALSE;

  for (guint i = 0; i < units.count * N_COLORS; i++)
    {
      Swatch swatch = swatch_of (units.records[i / N_COLORS], (int) (i % N_COLORS));

      any_measured |= is_measured (&swatch);
    }
  if (any_measured)
    draw_swatches (canvas, &units);
  else
    pp_canvas_say (canvas, _ ("No color was measured"));
}

static void
tabulate (PpCsv *csv, const PpPlot *plot)
{
  for (int color = 0; color < N_COLORS; color++)
    {
      Swatch swatch = swatch_of (plot->data, color);
      PpPoint point = measured_point (&swatch);
      PpLimits x = limits_of (swatch.x);
      PpLimits y = limits_of (swatch.y);

      pp_plot_begin_row (csv, plot);
      pp_csv_word (csv, swatch.name);
      pp_csv_numbers (csv, (double[]){ point.x, point.y, x.min, x.max, y.min, y.max }, 6);
      pp_csv_end_row (csv);
    }
}

PpPlot
pp_plot_chromaticity (const PpRecord *record)
{
  static const PpPlotKind kind = { PP_SUBJECT_RECORD, draw, "color,x,y,x_min,x_max,y_min,y_max", tabulate };

  return (PpPlot){ &kind, record };
}
