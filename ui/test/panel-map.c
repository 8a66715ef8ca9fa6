#include "ui/test/panel-map.h"

#include "ui/test/shapes.h"

#include <math.h>

#define MARKER_RADIUS_PX 26

struct _PpPanelMap
{
  GtkDrawingArea parent_instance;

  double aspect;
  GArray *points; /* PpPoint; the last is the current one */
};

G_DEFINE_FINAL_TYPE (PpPanelMap, pp_panel_map, GTK_TYPE_DRAWING_AREA)

static void
draw_panel (cairo_t *cr, double width, double height)
{
  cairo_rectangle (cr, 0, 0, width, height);
  cairo_set_source_rgb (cr, 0.06, 0.07, 0.09);
  cairo_fill_preserve (cr);
  cairo_set_source_rgb (cr, 1, 1, 1);
  cairo_stroke (cr);
  for (int quarter = 1; quarter < 4; quarter++)
    {
      cairo_rectangle (cr, floor (width * quarter / 4), 0, 1, height);
      cairo_rectangle (cr, 0, floor (height * quarter / 4), width, 1);
    }
  cairo_set_source_rgba (cr, 1, 1, 1, 0.2);
  cairo_fill (cr);
}

static void
draw_point (cairo_t *cr, double x, double y, gboolean current)
{
  double radius = current ? MARKER_RADIUS_PX : MARKER_RADIUS_PX / 3.0;

  cairo_save (cr);
  cairo_translate (cr, x, y);
  cairo_scale (cr, radius, radius);
  if (current)
    {
      cairo_set_source_rgb (cr, 1, 0.87, 0.2);
      pp_shape_probe (cr);
    }
  else
    {
      cairo_set_source_rgb (cr, 0.6, 0.65, 0.7);
      pp_shape_tick_in_disk (cr);
    }
  cairo_restore (cr);
}

static void
draw (GtkDrawingArea *area, cairo_t *cr, int area_width, int area_height, gpointer user_data)
{
  PpPanelMap *self = PP_PANEL_MAP (area);
  double width = MIN (area_width - 4, (area_height - 4) * self->aspect);
  /* A thin bar is drawn taller than it is, so that the marker fits. */
  double height = MAX (width / self->aspect, 2 * MARKER_RADIUS_PX);

  cairo_translate (cr, floor ((area_width - width) / 2), floor ((area_height - height) / 2));
  draw_panel (cr, floor (width), floor (height));
  for (guint i = 0; i < self->points->len; i++)
    {
      PpPoint point = g_array_index (self->points, PpPoint, i);

      draw_point (cr, point.x * width, point.y * height, i + 1 == self->points->len);
    }
}

void
pp_panel_map_reset (PpPanelMap *self, const PpGeometry *geometry)
{
  self->aspect = geometry->width_mm / geometry->height_mm;
  g_array_set_size (self->points, 0);
}

void
pp_panel_map_go_to (PpPanelMap *self, PpPoint point)
{
  g_autofree char *place = g_strdup_printf (_ ("Map of the panel: %d %% from the left, %d %% from the top"),
                                            (int) lround (100 * point.x), (int) lround (100 * point.y));

  g_array_append_val (self->points, point);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_LABEL, place, -1);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
pp_panel_map_finalize (GObject *object)
{
  g_array_unref (PP_PANEL_MAP (object)->points);
  G_OBJECT_CLASS (pp_panel_map_parent_class)->finalize (object);
}

static void
pp_panel_map_class_init (PpPanelMapClass *class)
{
  G_OBJECT_CLASS (class)->finalize = pp_panel_map_finalize;
  gtk_widget_class_set_accessible_role (GTK_WIDGET_CLASS (class), GTK_ACCESSIBLE_ROLE_IMG);
}

static void
pp_panel_map_init (PpPanelMap *self)
{
  self->aspect = 1;
  self->points = g_array_new (FALSE, FALSE, sizeof (PpPoint));
  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (self), draw, NULL, NULL);
}
