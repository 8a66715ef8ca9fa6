#include "ui/setup/live/readout.h"

#include "core/base/number.h"
#include "ui/parts/accessible.h"
#include "ui/parts/figures.h"
#include "ui/parts/labels.h"
#include "ui/parts/layout.h"
#include "ui/parts/style.h"

#include <math.h>

#define COURSE_LENGTH 100
#define MARGIN_PX 6

/* The scale spans at least this share of the figure, so that noise does not look like drift. */
#define LEAST_SPAN_SHARE 0.02

struct _PpReadout
{
  GtkBox parent_instance;

  GtkWidget *figures[PP_READOUT_FIGURES], *area;
  double course[COURSE_LENGTH];
  int count, decimals;
};

G_DEFINE_FINAL_TYPE (PpReadout, pp_readout, GTK_TYPE_BOX)

/* Returns the width of the text. */
static int
draw_level (PpReadout *self, cairo_t *cr, double value, double y, int width, double text_above)
{
  g_autoptr (PangoLayout) layout =
    gtk_widget_create_pango_layout (self->area, pp_number_fixed (value, self->decimals).text);
  int text_width = 0;
  int text_height = 0;

  pango_layout_get_pixel_size (layout, &text_width, &text_height);
  pp_cairo_use_text_color (cr, self->area, 0.15);
  cairo_rectangle (cr, 0, y, width, 1);
  cairo_fill (cr);
  pp_cairo_use_text_color (cr, self->area, 0.6);
  cairo_move_to (cr, width - text_width, y - text_above * text_height);
  pango_cairo_show_layout (cr, layout);
  cairo_new_path (cr);
  return text_width;
}

static void
draw (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
  PpReadout *self = data;
  double low = INFINITY;
  double high = -INFINITY;

  if (self->count == 0)
    return;
  for (int i = 0; i < self->count; i++)
    {
      low = fmin (low, self->course[i]);
      high = fmax (high, self->course[i]);
    }

  double span =
    fmax (1.2 * (high - low), fmax (LEAST_SPAN_SHARE * fabs (high), 2 * pow (10, -self->decimals)));
  double top = fmax ((low + high + span) / 2, low >= 0 ? span : -INFINITY);
  int top_width = draw_level (self, cr, top, MARGIN_PX, width, 0);
  int bottom_width = draw_level (self, cr, top - span, height - MARGIN_PX, width, 1);
  int right = width - MAX (top_width, bottom_width) - 2 * MARGIN_PX;

  for (int i = 0; i < self->count; i++)
    cairo_line_to (cr, right * (double) i / (COURSE_LENGTH - 1),
                   MARGIN_PX + (top - self->course[i]) / span * (height - 2 * MARGIN_PX));
  cairo_set_source_rgb (cr, 0.21, 0.52, 0.89);
  cairo_set_line_join (cr, CAIRO_LINE_JOIN_ROUND);
  cairo_stroke (cr);
}

void
pp_readout_show (PpReadout *self, int figure, const char *prefix, double value, int decimals)
{
  pp_part_printf (self->figures[figure], "%s%s", isfinite (value) ? prefix : "",
                  pp_part_figure (value, decimals).text);
  if (figure > 0 || !isfinite (value))
    return;
  if (self->count == COURSE_LENGTH)
    memmove (self->course, self->course + 1, sizeof (double) * (gsize) --self->count);
  self->course[self->count++] = value;
  self->decimals = decimals;
  gtk_widget_queue_draw (self->area);
}

void
pp_readout_blank (PpReadout *self)
{
  for (int i = 0; i < PP_READOUT_FIGURES; i++)
    pp_readout_show (self, i, "", NAN, 0);
}

void
pp_readout_reset (PpReadout *self)
{
  self->count = 0;
  pp_readout_blank (self);
  gtk_widget_queue_draw (self->area);
}

PpReadout *
pp_readout_new (const char *const titles[PP_READOUT_FIGURES])
{
  PpReadout *self =
    g_object_new (PP_TYPE_READOUT, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 6, NULL);
  GtkWidget *row = pp_part_across (12, NULL);

  for (int i = 0; i < PP_READOUT_FIGURES; i++)
    {
      self->figures[i] =
        pp_part_described (pp_part_label ("—", i == 0 ? "reading" : "small-reading"), titles[i]);

      GtkWidget *cell =
        pp_part_down (0, PP_CHILDREN (pp_part_label (titles[i], "dim-label"), self->figures[i]));

      gtk_widget_set_hexpand (cell, i == 0);
      gtk_box_append (GTK_BOX (row), cell);
    }
  self->area = g_object_new (GTK_TYPE_DRAWING_AREA, "vexpand", TRUE, "content-height", 70, "accessible-role",
                             GTK_ACCESSIBLE_ROLE_IMG, NULL);
  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (self->area), draw, self, NULL);
  gtk_box_append (GTK_BOX (self), row);
  gtk_box_append (GTK_BOX (self), pp_part_named (self->area, _ ("The last hundred readings")));
  pp_part_styled (pp_part_styled (GTK_WIDGET (self), "card"), "form");
  return self;
}

static void
pp_readout_class_init (PpReadoutClass *class)
{
}

static void
pp_readout_init (PpReadout *self)
{
}
