#include "reports/plots/canvas.h"

#include <math.h>
#include <plplot.h>

/* The longer side of PLplot's page. Its size is whole pixels, and it draws a one-pixel line around each fill,
 * so the page is large and scaled down. */
#define PAGE_PIXELS 8192

#define MAX_DEVICES 128

/* PLplot keeps its state in globals. */
G_LOCK_DEFINE_STATIC (plplot);

static double
pixels_per_unit (const PpCanvas *self)
{
  return PAGE_PIXELS / MAX (self->width, self->height);
}

static void
use_pen (const PpCanvas *self, PpColor color, double width_em)
{
  plscol0 (1, (PLINT) lround (255 * color.red), (PLINT) lround (255 * color.green),
           (PLINT) lround (255 * color.blue));
  plcol0 (1);
  plwidth (width_em * self->em * pixels_per_unit (self));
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
  return fabs (share_of (self->x, point.x) - 0.5) <= 0.5 && fabs (share_of (self->y, point.y) - 0.5) <= 0.5;
}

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

void
pp_canvas_axes (PpCanvas *self, const char *x_title, const char *y_title)
{
  const PpRect *frame = &self->frame;
  double x_step = tick_step (self->x, (frame->right - frame->left) / (4.5 * self->em));
  double y_step = tick_step (self->y, (frame->bottom - frame->top) / (3.5 * self->em));
  PpLabelStyle style = pp_canvas_label_style (self, self->palette->muted);

  use_pen (self, self->palette->rule, 0.04);
  plbox ("g", x_step, 1, "g", y_step, 1);
  use_pen (self, self->palette->muted, 0.06);
  plbox ("bc", x_step, 1, "bc", y_step, 1);
  label_ticks (self, TRUE, x_step);
  label_ticks (self, FALSE, y_step);
  pp_canvas_label (self, (PpPoint){ (frame->left + frame->right) / 2, frame->bottom + 2 * self->em }, style,
                   x_title);
  pp_canvas_turned_label (self, (PpPoint){ 0.6 * self->em, (frame->top + frame->bottom) / 2 }, style,
                          y_title);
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
  use_pen (self, color, width_em);
  trace_path (self, points, n_points, FALSE);
}

void
pp_canvas_fill (PpCanvas *self, const PpPoint *points, gsize n_points, PpColor color)
{
  use_pen (self, color, 0);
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
  use_pen (self, color, width_em);
  trace_box (self, box, FALSE);
}

void
pp_canvas_fill_box (PpCanvas *self, PpRect box, PpColor color)
{
  use_pen (self, color, 0);
  trace_box (self, box, TRUE);
}

/* cairo_restore ends it. */
static void
begin_upright (const PpCanvas *self, PpPoint origin, double angle)
{
  cairo_save (self->cr);
  cairo_set_matrix (self->cr, &self->upright);
  cairo_translate (self->cr, origin.x, origin.y);
  cairo_rotate (self->cr, angle);
}

void
pp_canvas_mark (PpCanvas *self, PpPoint point, PpMark mark, PpColor color)
{
  cairo_t *cr = self->cr;
  double radius = (mark == PP_MARK_CROSS ? 0.5 : 0.3) * self->em;

  if (!pp_canvas_shows (self, point))
    return;
  begin_upright (self, pp_canvas_place_of (self, point), mark == PP_MARK_CROSS ? G_PI_4 : 0);
  pp_palette_use (cr, color);
  cairo_set_line_width (cr, (mark == PP_MARK_CROSS ? 0.2 : 0.08) * self->em);
  if (mark == PP_MARK_DOT || mark == PP_MARK_RING)
    cairo_arc (cr, 0, 0, radius, 0, 2 * G_PI);
  else
    {
      cairo_move_to (cr, -radius, 0);
      cairo_line_to (cr, radius, 0);
      cairo_move_to (cr, 0, -radius);
      cairo_line_to (cr, 0, radius);
    }
  if (mark == PP_MARK_DOT)
    cairo_fill (cr);
  else
    cairo_stroke (cr);
  cairo_restore (cr);
}

PpLabelStyle
pp_canvas_label_style (const PpCanvas *self, PpColor color)
{
  return (PpLabelStyle){ .size = self->em, .color = color, .anchor_x = 0.5, .anchor_y = 0.5 };
}

static void
draw_label (const PpCanvas *self, PpPoint place, double angle, PpLabelStyle style, const char *text)
{
  if (!isfinite (place.x) || !isfinite (place.y))
    return;
  begin_upright (self, place, angle);
  pp_label_draw (self->cr, 0, 0, style, text);
  cairo_restore (self->cr);
}

void
pp_canvas_label (PpCanvas *self, PpPoint place, PpLabelStyle style, const char *text)
{
  draw_label (self, place, 0, style, text);
}

void
pp_canvas_turned_label (PpCanvas *self, PpPoint place, PpLabelStyle style, const char *text)
{
  draw_label (self, place, -G_PI_2, style, text);
}

void
pp_canvas_say (PpCanvas *self, const char *words)
{
  PpLabelStyle style = pp_canvas_label_style (self, self->palette->muted);

  style.size *= 1.2;
  style.wrap_width = self->width;
  begin_upright (self, (PpPoint){ 0, 0 }, 0);
  pp_palette_use (self->cr, self->palette->shade);
  cairo_paint (self->cr);
  cairo_restore (self->cr);
  pp_canvas_label (self, (PpPoint){ self->width / 2, self->height / 2 }, style, words);
}

/* Without it, plinit would ask for another device on standard input. */
static gboolean
has_cairo_device (void)
{
  const char *descriptions[MAX_DEVICES] = { NULL };
  const char *names[MAX_DEVICES] = { NULL };
  const char **description_list = descriptions;
  const char **name_list = names;
  int count = MAX_DEVICES - 1;

  plgDevs (&description_list, &name_list, &count);
  return g_strv_contains (names, "extcairo");
}

static void
draw_on_new_stream (PpCanvas *self, PpPlot plot)
{
  PLINT width = (PLINT) ceil (self->width * pixels_per_unit (self));
  PLINT height = (PLINT) ceil (self->height * pixels_per_unit (self));
  PLINT stream = 0;

  cairo_scale (self->cr, self->width / width, self->height / height);
  plmkstrm (&stream);
  plsdev ("extcairo");
  plspage (0, 0, width, height, 0, 0);
  plinit ();
  pl_cmd (PLESC_DEVINIT, self->cr);
  pladv (0);
  pp_canvas_clear_frame (self);
  plot.draw (self, plot.data);
  plend1 ();
}

void
pp_plot_draw (PpPlot plot, PpPlotStyle style, cairo_t *cr, double width, double height)
{
  PpCanvas canvas = { .width = width, .height = height, .palette = pp_palette_get (style.dark), .cr = cr };

  if (!(width >= 1 && height >= 1 && width + height < 1e6 && style.text_size > 0)
      || cairo_status (cr) != CAIRO_STATUS_SUCCESS)
    return;
  /* On a small canvas the text shrinks, so that the margins leave room for the plot. */
  canvas.em = MIN (style.text_size, MIN (width / 24, height / 8));
  cairo_save (cr);
  cairo_new_path (cr);
  cairo_rectangle (cr, 0, 0, width, height);
  cairo_clip (cr);
  cairo_get_matrix (cr, &canvas.upright);
  G_LOCK (plplot);
  if (has_cairo_device ())
    draw_on_new_stream (&canvas, plot);
  else
    pp_canvas_say (&canvas, "Install plplot-driver-cairo to see this plot.");
  G_UNLOCK (plplot);
  cairo_restore (cr);
}
