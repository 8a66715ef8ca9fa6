#include "reports/plots/canvas.h"

#include <math.h>

/* Of the whole axis. */
#define NARROWEST_ZOOM 1e-7

static void
clear_spot (gpointer spot)
{
  g_free (((PpSpot *) spot)->text);
}

PpPlotMap *
pp_plot_map_new (void)
{
  PpPlotMap *self = g_new0 (PpPlotMap, 1);

  self->spots = g_array_new (FALSE, FALSE, sizeof (PpSpot));
  g_array_set_clear_func (self->spots, clear_spot);
  return self;
}

void
pp_plot_map_free (PpPlotMap *self)
{
  g_array_unref (self->spots);
  g_free (self);
}

void
pp_canvas_spot (PpCanvas *self, PpSpot spot, const char *format, ...)
{
  const PpRect *frame = &self->frame;
  va_list arguments;

  if (self->map == NULL)
    return;

  PpPoint a = pp_canvas_place_of (self, (PpPoint){ spot.area.left, spot.area.top });
  PpPoint b = pp_canvas_place_of (self, (PpPoint){ spot.area.right, spot.area.bottom });
  PpRect area = { MAX (MIN (a.x, b.x), frame->left - 0.01), MAX (MIN (a.y, b.y), frame->top - 0.01),
                  MIN (MAX (a.x, b.x), frame->right + 0.01), MIN (MAX (a.y, b.y), frame->bottom + 0.01) };

  if (!isfinite (a.x + a.y + b.x + b.y) || area.left > area.right || area.top > area.bottom)
    return;
  va_start (arguments, format);

  g_autofree char *text = g_strdup_vprintf (format, arguments);

  va_end (arguments);
  spot.text = pp_label_make_printable (text);
  spot.area = (PpRect){ area.left + self->origin.x, area.top + self->origin.y, area.right + self->origin.x,
                        area.bottom + self->origin.y };
  g_array_append_val (self->map->spots, spot);
}

PpSpot
pp_spot_at (PpPoint point)
{
  return (PpSpot){ .area = { point.x, point.y, point.x, point.y } };
}

const PpSpot *
pp_plot_map_find (const PpPlotMap *self, double x, double y)
{
  const PpSpot *nearest = NULL;
  double least = 2.5 * self->em;

  for (guint i = 0; i < self->spots->len; i++)
    {
      const PpSpot *spot = &g_array_index (self->spots, PpSpot, i);
      double across = fmax (fmax (spot->area.left - x, x - spot->area.right), 0);
      double down = fmax (fmax (spot->area.top - y, y - spot->area.bottom), 0);
      gboolean is_point = spot->area.top == spot->area.bottom;
      /* On a curve the pointer need only be over the point. A cell must be hit, give or take a thin bar. */
      double distance = is_point ? hypot (across, pp_plot_map_can_zoom (self) ? down / 50 : down)
                                 : (across + down) * 2 * self->em;

      if (distance <= least)
        {
          least = distance;
          nearest = spot;
        }
    }
  return nearest;
}

gboolean
pp_plot_map_can_zoom (const PpPlotMap *self)
{
  return self->whole.low < self->whole.high && self->places.low < self->places.high;
}

static double
value_at (const PpPlotMap *self, double x)
{
  return self->shown.low
         + (x - self->places.low) / (self->places.high - self->places.low)
             * (self->shown.high - self->shown.low);
}

static PpRange
keep_inside (const PpPlotMap *self, double low, double high)
{
  double all = self->whole.high - self->whole.low;
  double width = MAX (high - low, NARROWEST_ZOOM * all);

  if (!pp_plot_map_can_zoom (self) || !isfinite (high - low) || width >= all * (1 - 1e-9))
    return (PpRange){ 0, 0 };
  low = CLAMP (low, self->whole.low, self->whole.high - width);
  return (PpRange){ low, low + width };
}

PpRange
pp_plot_map_zoom_at (const PpPlotMap *self, double x, double factor)
{
  double pivot = value_at (self, CLAMP (x, self->places.low, self->places.high));

  return keep_inside (self, pivot - (pivot - self->shown.low) / factor,
                      pivot + (self->shown.high - pivot) / factor);
}

PpRange
pp_plot_map_zoom_between (const PpPlotMap *self, double from_x, double to_x)
{
  return keep_inside (self, value_at (self, MIN (from_x, to_x)), value_at (self, MAX (from_x, to_x)));
}

PpRange
pp_plot_map_pan (const PpPlotMap *self, double dragged_x)
{
  return keep_inside (self, value_at (self, self->places.low - dragged_x),
                      value_at (self, self->places.high - dragged_x));
}
