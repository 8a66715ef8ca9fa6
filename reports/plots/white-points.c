/* A lot's white points on the CIE diagram, and close up in their tolerance box. */
#include "reports/plots/diagram.h"

#include <math.h>

/* Across a frame. One dot stands for all the units in a cell. */
#define GRID 90

typedef struct
{
  const PpSeries *x, *y;
} Whites;

static Whites
whites_of (const PpLot *lot)
{
  return (Whites){ pp_lot_find_series (lot, "white_x", NULL), pp_lot_find_series (lot, "white_y", NULL) };
}

static guint
count_of (Whites whites)
{
  return whites.x != NULL && whites.y != NULL ? whites.x->values->len : 0;
}

static PpPoint
point_at (Whites whites, guint index)
{
  return (PpPoint){ g_array_index (whites.x->values, double, index),
                    g_array_index (whites.y->values, double, index) };
}

static void
draw_dots (PpCanvas *canvas, Whites whites, gboolean close_up)
{
  PpLimits x = whites.x->item->limits;
  PpLimits y = whites.y->item->limits;
  guint8 taken[GRID + 1][GRID + 1] = { 0 };

  pp_diagram_tolerance_box (canvas, x, y);
  for (guint i = 0; i < count_of (whites); i++)
    {
      PpPoint point = point_at (whites, i);
      const PpOrigin *origin = &g_array_index (whites.x->origins, PpOrigin, i);
      gboolean outside = point.x < x.min || point.x > x.max || point.y < y.min || point.y > y.max;
      PpSpot spot = pp_spot_at (point);

      if (!pp_canvas_shows (canvas, point))
        continue;

      guint8 *cell = &taken[lround (GRID * (point.x - canvas->x.low) / (canvas->x.high - canvas->x.low))]
                           [lround (GRID * (point.y - canvas->y.low) / (canvas->y.high - canvas->y.low))];

      if (*cell & (outside ? 2 : 1))
        continue;
      *cell |= outside ? 2 : 1;
      pp_canvas_mark (canvas, point,
                      !close_up ? PP_MARK_DOT
                      : outside ? PP_MARK_CROSS
                                : PP_MARK_RING,
                      outside ? canvas->palette->fail : canvas->palette->ink);
      spot.id = origin->id;
      pp_canvas_spot (canvas, spot, "%s: %.4f, %.4f", origin->serial, point.x, point.y);
    }
}

static PpRange
extent_of (const PpSeries *series)
{
  PpCapability figures = pp_capability_of (series);

  return pp_range_add (pp_range_add ((PpRange){ figures.lowest, figures.highest }, series->item->limits.min),
                       series->item->limits.max);
}

static void
draw (PpCanvas *canvas, const PpPlot *plot)
{
  Whites whites = whites_of (plot->data);
  double em = canvas->em;

  if (count_of (whites) == 0 || pp_capability_of (whites.x).count == 0)
    {
      pp_canvas_say (canvas, _ ("No color was measured"));
      return;
    }

  PpRange x = extent_of (whites.x);
  PpRange y = extent_of (whites.y);
  double half = 0.6 * fmax (fmax (x.high - x.low, y.high - y.low), 0.005);
  double side = MIN (0.52 * canvas->width - 4.5 * em, canvas->height - 3.3 * em);

  pp_diagram_draw (canvas, (PpRect){ 0, 0, 0.48 * canvas->width, canvas->height });
  draw_dots (canvas, whites, FALSE);

  double left = canvas->frame.right + 4.2 * em;

  pp_canvas_set_frame (canvas, (PpRect){ left, 0.6 * em, left + side, 0.6 * em + side },
                       (PpRange){ (x.low + x.high) / 2 - half, (x.low + x.high) / 2 + half },
                       (PpRange){ (y.low + y.high) / 2 - half, (y.low + y.high) / 2 + half });
  pp_canvas_axes (canvas, _ ("x, close up"), "");
  draw_dots (canvas, whites, TRUE);
}

static void
tabulate (PpCsv *csv, const PpPlot *plot)
{
  Whites whites = whites_of (plot->data);

  for (guint i = 0; i < count_of (whites); i++)
    {
      pp_plot_begin_row (csv, plot);
      pp_csv_text (csv, g_array_index (whites.x->origins, PpOrigin, i).serial);
      pp_csv_numbers (csv, (double[]){ point_at (whites, i).x, point_at (whites, i).y }, 2);
      pp_csv_end_row (csv);
    }
}

PpPlot
pp_plot_white_points (const PpLot *lot)
{
  static const PpPlotKind kind = { PP_SUBJECT_LOT, draw, "serial,x,y", tabulate };

  return (PpPlot){ &kind, lot };
}
