#include "reports/plots/canvas.h"

#include <math.h>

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

PpColor
pp_canvas_color (const PpCanvas *self, guint index)
{
  const PpPalette *palette = self->palette;
  const PpColor colors[PP_PLOT_MAX_UNITS] = { palette->accent,    palette->caution, palette->pass,
                                              palette->simulated, palette->ink,     palette->fail };

  return colors[index % PP_PLOT_MAX_UNITS];
}

void
pp_canvas_legend (PpCanvas *self, const char *const *names, const guint *colors, guint count)
{
  double x = self->frame.left;

  for (guint i = 0; i < count; i++)
    {
      PpLabelStyle style =
        pp_canvas_label_style (self, pp_canvas_color (self, colors != NULL ? colors[i] : i));
      g_autofree char *text = g_strconcat ("● ", names[i], NULL);

      style.anchor_x = 0;
      style.max_width = (self->width - x) / (count - i) - 0.8 * self->em;
      pp_canvas_label (self, (PpPoint){ x, 0.7 * self->em }, style, text);
      x += pp_label_measure (style, text).width + 0.8 * self->em;
    }
}
