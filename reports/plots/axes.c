#include "reports/plots/canvas.h"

#include <math.h>
#include <plplot.h>

/* 1, 2 or 5 times a power of ten. */
static double
tick_step (PpRange range, double room_for_ticks)
{
  double least = fabs (range.high - range.low) / CLAMP (room_for_ticks, 2, 10);
  double power = pow (10, floor (log10 (least)));
  double factor = least / power;

  return power * (factor <= 1 ? 1 : factor <= 2 ? 2 : factor <= 5 ? 5 : 10);
}

static void
label_ticks (PpCanvas *self, gboolean along_x, double step)
{
  PpRange range = along_x ? self->x : self->y;
  PpLabelStyle style = pp_canvas_label_style (self, self->palette->muted);
  gint64 last = (gint64) floor (MAX (range.low, range.high) / step + 1e-6);

  style.anchor_x = along_x ? 0.5 : 1;
  for (gint64 i = (gint64) ceil (MIN (range.low, range.high) / step - 1e-6); i <= last; i++)
    {
      double value = (double) i * step;
      PpPoint place = pp_canvas_place_of (self, (PpPoint){ value, value });

      if (along_x)
        place.y = self->frame.bottom + 0.9 * self->em;
      else
        place.x = self->frame.left - 0.4 * self->em;
      pp_canvas_label (self, place, style, pp_number_short (value).text);
    }
}

static double
step_along (const PpCanvas *self, gboolean along_x)
{
  const PpRect *frame = &self->frame;
  double step = along_x ? tick_step (self->x, (frame->right - frame->left) / (4.5 * self->em))
                        : tick_step (self->y, (frame->bottom - frame->top) / (2.5 * self->em));

  return (along_x ? self->counts_x : self->counts_y) ? fmax (step, 1) : step;
}

void
pp_canvas_axes (PpCanvas *self, const char *x_title, const char *y_title)
{
  const PpRect *frame = &self->frame;
  double x_step = step_along (self, TRUE);
  double y_step = step_along (self, FALSE);
  PpLabelStyle style = pp_canvas_label_style (self, self->palette->muted);

  pp_canvas_use_pen (self, self->palette->rule, 0.04);
  plbox ("g", x_step, 1, y_title != NULL ? "g" : "", y_step, 1);
  pp_canvas_use_pen (self, self->palette->muted, 0.06);
  plbox ("bc", x_step, 1, "bc", y_step, 1);
  if (x_title != NULL)
    {
      label_ticks (self, TRUE, x_step);
      pp_canvas_label (self, (PpPoint){ (frame->left + frame->right) / 2, frame->bottom + 2 * self->em },
                       style, x_title);
    }
  if (y_title != NULL)
    {
      label_ticks (self, FALSE, y_step);
      style.max_width = frame->bottom - frame->top + 2 * self->em;
      pp_canvas_turned_label (self, (PpPoint){ 0.6 * self->em, (frame->top + frame->bottom) / 2 }, style,
                              y_title);
    }
}

PpRect
pp_canvas_usual_area (const PpCanvas *self)
{
  return (PpRect){ 5.2 * self->em, 1.6 * self->em, self->width - 1.5 * self->em,
                   self->height - 2.7 * self->em };
}

void
pp_canvas_set_rows (PpCanvas *self, const char *const *names, guint n_rows, PpRange x, const char *x_title)
{
  PpRect area = pp_canvas_usual_area (self);
  PpLabelStyle style = pp_canvas_label_style (self, self->palette->ink);
  double widest = 0;

  area.bottom = MIN (area.bottom, area.top + 3.5 * self->em * n_rows);
  style.size = MIN (self->em, (area.bottom - area.top) / n_rows / 1.1);
  style.max_width = 0.35 * self->width;
  style.anchor_x = 1;
  for (guint i = 0; i < n_rows; i++)
    widest = MAX (widest, pp_label_measure (style, names[i]).width);
  area.left = widest + self->em;
  pp_canvas_set_frame (self, area, x, (PpRange){ n_rows, 0 });
  pp_canvas_axes (self, x_title, NULL);
  for (guint i = 0; i < n_rows; i++)
    pp_canvas_label (
      self, (PpPoint){ area.left - 0.4 * self->em, pp_canvas_place_of (self, (PpPoint){ 0, i + 0.5 }).y },
      style, names[i]);
}

PpRange
pp_canvas_zoom (PpCanvas *self, PpRange whole, PpRange zoom)
{
  self->whole = whole;
  return zoom.low < zoom.high ? zoom : whole;
}

void
pp_canvas_limits (PpCanvas *self, const PpLimits *limits, gboolean along_x)
{
  const double values[] = { limits->min, limits->max };
  PpLabelStyle style = pp_canvas_label_style (self, self->palette->fail);

  for (gsize i = 0; i < G_N_ELEMENTS (values); i++)
    {
      const PpPoint across[] = { { values[i], self->y.low }, { values[i], self->y.high } };
      const PpPoint level[] = { { self->x.low, values[i] }, { self->x.high, values[i] } };
      const PpPoint *line = along_x ? across : level;
      PpPoint place = pp_canvas_place_of (self, line[0]);
      g_autofree char *text =
        g_strdup_printf (i == 0 ? _ ("min %s") : _ ("max %s"), pp_number_short (values[i]).text);

      if (!pp_canvas_shows (self, line[0]))
        continue;
      pp_canvas_line (self, line, 2, self->palette->fail, 0.12);
      style.anchor_x = along_x ? 0.5 : 0;
      place = along_x ? (PpPoint){ place.x, self->frame.top - 0.7 * self->em }
                      : (PpPoint){ place.x + 0.3 * self->em, place.y + (i == 0 ? -0.7 : 0.7) * self->em };
      pp_canvas_label (self, place, style, text);
    }
}

PpRange
pp_range_add (PpRange self, double value)
{
  return isfinite (value) ? (PpRange){ fmin (self.low, value), fmax (self.high, value) } : self;
}

PpRange
pp_range_pad (PpRange self, double share)
{
  double margin = share * (self.high - self.low);

  return (PpRange){ self.low - margin, self.high + margin };
}
