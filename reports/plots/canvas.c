#include "reports/plots/canvas.h"

#include <math.h>
#include <plplot.h>

void
pp_canvas_use_pen (const PpCanvas *self, PpColor color, double width_em)
{
  plscol0 (1, (PLINT) lround (255 * color.red), (PLINT) lround (255 * color.green),
           (PLINT) lround (255 * color.blue));
  plcol0 (1);
  plwidth (width_em * self->em * self->pixels_per_unit);
}

static PpRange
usable_range (PpRange range)
{
  double magnitude = MAX (fabs (range.low), fabs (range.high));

  if (!(fabs (range.low) < 1e100 && fabs (range.high) < 1e100) || magnitude < 1e-100)
    return (PpRange){ -1, 1 };
  if (fabs (range.high - range.low) < 1e-11 * magnitude)
    return (PpRange){ range.low - magnitude / 10, range.low + magnitude / 10 };
  return range;
}

/* As shares of the page: in order, inside it and apart. */
static PpRange
usable_side (double from, double to)
{
  double low = fmin (fmax (from, 0), 0.998);

  return (PpRange){ low, fmin (fmax (to, low + 0.001), 1) };
}

void
pp_canvas_set_frame (PpCanvas *self, PpRect area, PpRange x, PpRange y)
{
  PpRange across = usable_side (area.left / self->width, area.right / self->width);
  PpRange down = usable_side (area.top / self->height, area.bottom / self->height);

  self->frame = (PpRect){ across.low * self->width, down.low * self->height, across.high * self->width,
                          down.high * self->height };
  self->x = usable_range (x);
  self->y = usable_range (y);
  plvpor (across.low, across.high, 1 - down.high, 1 - down.low);
  plwind (self->x.low, self->x.high, self->y.low, self->y.high);
}

void
pp_canvas_clear_frame (PpCanvas *self)
{
  pp_canvas_set_frame (self, (PpRect){ 0, 0, self->width, self->height }, (PpRange){ 0, self->width },
                       (PpRange){ self->height, 0 });
}

static double
share_of (PpRange range, double value)
{
  return (value - range.low) / (range.high - range.low);
}

PpPoint
pp_canvas_place_of (const PpCanvas *self, PpPoint point)
{
  const PpRect *frame = &self->frame;

  return (PpPoint){ frame->left + share_of (self->x, point.x) * (frame->right - frame->left),
                    frame->bottom - share_of (self->y, point.y) * (frame->bottom - frame->top) };
}

gboolean
pp_canvas_shows (const PpCanvas *self, PpPoint point)
{
  return fabs (share_of (self->x, point.x) - 0.5) <= 0.5 + 1e-9
         && fabs (share_of (self->y, point.y) - 0.5) <= 0.5 + 1e-9;
}

/* PLplot's coordinates are integers, which a point far outside the frame would overflow. */
static double
keep_near (PpRange range, double value)
{
  return range.low + CLAMP (share_of (range, value), -100, 100) * (range.high - range.low);
}

static void
trace_path (const PpCanvas *self, const PpPoint *points, gsize n_points, gboolean filled)
{
  g_autofree PLFLT *x = g_new (PLFLT, n_points);
  g_autofree PLFLT *y = g_new (PLFLT, n_points);
  PLINT count = 0;

  for (gsize i = 0; i < n_points; i++)
    if (isfinite (points[i].x) && isfinite (points[i].y))
      {
        x[count] = keep_near (self->x, points[i].x);
        y[count++] = keep_near (self->y, points[i].y);
      }
  if (filled && count >= 3)
    plfill (count, x, y);
  else if (!filled && count >= 2)
    plline (count, x, y);
}

void
pp_canvas_line (PpCanvas *self, const PpPoint *points, gsize n_points, PpColor color, double width_em)
{
  pp_canvas_use_pen (self, color, width_em);
  trace_path (self, points, n_points, FALSE);
}

void
pp_canvas_fill (PpCanvas *self, const PpPoint *points, gsize n_points, PpColor color)
{
  pp_canvas_use_pen (self, color, 0);
  trace_path (self, points, n_points, TRUE);
}

static void
trace_box (const PpCanvas *self, PpRect box, gboolean filled)
{
  const PpPoint corners[] = { { box.left, box.top },
                              { box.right, box.top },
                              { box.right, box.bottom },
                              { box.left, box.bottom },
                              { box.left, box.top } };

  trace_path (self, corners, G_N_ELEMENTS (corners), filled);
}

void
pp_canvas_outline_box (PpCanvas *self, PpRect box, PpColor color, double width_em)
{
  pp_canvas_use_pen (self, color, width_em);
  trace_box (self, box, FALSE);
}

void
pp_canvas_fill_box (PpCanvas *self, PpRect box, PpColor color)
{
  pp_canvas_use_pen (self, color, 0);
  trace_box (self, box, TRUE);
}
