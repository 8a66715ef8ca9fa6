#include "ui/setup/point-map.h"

#include "core/items/method.h"
#include "ui/parts/accessible.h"
#include "ui/parts/labels.h"
#include "ui/parts/layout.h"

#include <math.h>

#define MARGIN_PX 9
#define USUAL_WIDTH_PX 320
#define MAX_HEIGHT_PX 230
#define MARK_PX 5.5
#define STRIPES_DRAWN 12

typedef struct
{
  GArray *points;
  gboolean has_box;
  PpRect box;
  GtkLabel *key;
} Layer;

struct _PpPointMap
{
  GtkBox parent_instance;

  GtkWidget *area, *keys;
  PpGeometry geometry;
  PpPattern pattern;
  GArray *layers;
};

G_DEFINE_FINAL_TYPE (PpPointMap, pp_point_map, GTK_TYPE_BOX)

/* The marks differ in shape as well as in color. */
static const struct
{
  int corners;
  double turn;
  GdkRGBA color;
} marks[] = {
  { 24, 0, { 0.38f, 0.68f, 1, 1 } },           { 4, 0, { 1, 0.64f, 0.28f, 1 } },
  { 4, G_PI / 4, { 0.34f, 0.89f, 0.54f, 1 } }, { 3, -G_PI / 2, { 0.9f, 0.55f, 0.95f, 1 } },
  { 3, G_PI / 2, { 0.98f, 0.94f, 0.42f, 1 } },
};

static void
draw_mark (cairo_t *cr, guint layer, double x, double y, double radius_px)
{
  guint kind = layer % G_N_ELEMENTS (marks);

  for (int i = 0; i < marks[kind].corners; i++)
    {
      double angle = marks[kind].turn + 2 * G_PI * i / marks[kind].corners;

      cairo_line_to (cr, x + radius_px * cos (angle), y + radius_px * sin (angle));
    }
  cairo_close_path (cr);
  gdk_cairo_set_source_rgba (cr, &marks[kind].color);
  cairo_set_line_width (cr, 2);
  cairo_stroke (cr);
}

static void
draw_key (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer layer)
{
  cairo_arc (cr, width / 2.0, height / 2.0, width / 2.0, 0, 2 * G_PI);
  cairo_set_source_rgb (cr, 0, 0, 0);
  cairo_fill (cr);
  draw_mark (cr, GPOINTER_TO_UINT (layer), width / 2.0, height / 2.0, MARK_PX);
}

static void
trace_box (cairo_t *cr, const cairo_rectangle_t *panel, PpRect box)
{
  cairo_rectangle (cr, panel->x + box.left * panel->width, panel->y + box.top * panel->height,
                   (box.right - box.left) * panel->width, (box.bottom - box.top) * panel->height);
}

static void
fill_box (const PpPointMap *self, cairo_t *cr, const cairo_rectangle_t *panel, PpRect box, PpRgb color)
{
  double full = pp_full_code (self->geometry.bits);

  trace_box (cr, panel, box);
  cairo_set_source_rgb (cr, color.red / full, color.green / full, color.blue / full);
  cairo_fill (cr);
}

/* Marks on one spot nest, so that none hides another. */
static int
count_marks_below (const PpPointMap *self, guint layer, PpPoint point)
{
  int count = 0;

  for (guint i = 0; i < layer; i++)
    {
      const GArray *points = g_array_index (self->layers, Layer, i).points;

      for (guint j = 0; j < points->len; j++)
        count += pp_point_equal (g_array_index (points, PpPoint, j), point);
    }
  return count;
}

static void
draw_layer (const PpPointMap *self, cairo_t *cr, const cairo_rectangle_t *panel, guint index)
{
  const Layer *layer = &g_array_index (self->layers, Layer, index);

  for (guint i = 0; i < layer->points->len; i++)
    {
      PpPoint point = g_array_index (layer->points, PpPoint, i);

      draw_mark (cr, index, panel->x + point.x * panel->width, panel->y + point.y * panel->height,
                 MARK_PX * (1 + count_marks_below (self, index, point)));
    }
  if (!layer->has_box)
    return;
  trace_box (cr, panel, layer->box);
  cairo_set_line_width (cr, 1);
  cairo_set_dash (cr, (double[]){ 3 }, 1, 0);
  cairo_stroke (cr);
  cairo_set_dash (cr, NULL, 0, 0);
}

static void
draw (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
  static const PpRect whole = { 0, 0, 1, 1 };
  const PpPointMap *self = data;
  const PpGeometry *geometry = &self->geometry;

  if (geometry->bits == 0)
    return;

  double scale =
    fmin ((width - 2 * MARGIN_PX) / geometry->width_mm, (height - 2 * MARGIN_PX) / geometry->height_mm);
  cairo_rectangle_t panel = { .width = scale * geometry->width_mm, .height = scale * geometry->height_mm };

  panel.x = (width - panel.width) / 2;
  panel.y = (height - panel.height) / 2;
  trace_box (cr, &panel, whole);
  cairo_set_source_rgb (cr, 0.45, 0.46, 0.5);
  cairo_set_line_width (cr, 6);
  cairo_set_line_join (cr, CAIRO_LINE_JOIN_ROUND);
  cairo_stroke (cr);
  fill_box (self, cr, &panel, whole, self->pattern.background);
  for (int row = 0; self->pattern.stripes && row < STRIPES_DRAWN; row++)
    fill_box (self, cr, &panel, (PpRect){ 0, (row + 0.5) / STRIPES_DRAWN, 1, (row + 1.0) / STRIPES_DRAWN },
              pp_rgb_gray (0));
  if (self->pattern.has_box)
    fill_box (self, cr, &panel, self->pattern.box, self->pattern.box_color);
  for (guint i = 0; i < self->layers->len; i++)
    draw_layer (self, cr, &panel, i);
}

void
pp_point_map_show_pattern (PpPointMap *self, const PpPattern *pattern)
{
  self->pattern = *pattern;
  gtk_widget_queue_draw (self->area);
}

void
pp_point_map_reset (PpPointMap *self, const PpGeometry *geometry)
{
  double height_px = USUAL_WIDTH_PX * geometry->height_mm / geometry->width_mm;

  self->geometry = *geometry;
  g_array_set_size (self->layers, 0);
  pp_box_remove_all (GTK_BOX (self->keys));
  gtk_drawing_area_set_content_height (GTK_DRAWING_AREA (self->area),
                                       (int) fmin (height_px, MAX_HEIGHT_PX) + 3 * MARGIN_PX);
  pp_point_map_show_pattern (self, &(PpPattern){ 0 });
}

static gboolean
are_same_points (const GArray *a, const GArray *b)
{
  for (guint i = 0; a->len == b->len && i < a->len; i++)
    if (!pp_point_equal (g_array_index (a, PpPoint, i), g_array_index (b, PpPoint, i)))
      return FALSE;
  return a->len == b->len;
}

void
pp_point_map_add (PpPointMap *self, const char *name, const GArray *points, const PpRect *box)
{
  for (guint i = 0; i < self->layers->len && box == NULL; i++)
    {
      const Layer *layer = &g_array_index (self->layers, Layer, i);

      if (!are_same_points (layer->points, points))
        continue;

      g_autofree char *both = g_strdup_printf ("%s\n%s", gtk_label_get_text (layer->key), name);

      gtk_label_set_text (layer->key, both);
      return;
    }

  GtkWidget *mark = g_object_new (GTK_TYPE_DRAWING_AREA, "content-width", 20, "content-height", 20, "valign",
                                  GTK_ALIGN_START, NULL);
  Layer layer = { g_array_copy ((GArray *) points), box != NULL, box != NULL ? *box : (PpRect){ 0 },
                  GTK_LABEL (pp_part_label (name, NULL)) };

  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (mark), draw_key, GUINT_TO_POINTER (self->layers->len),
                                  NULL);
  gtk_box_append (GTK_BOX (self->keys), pp_part_across (8, PP_CHILDREN (mark, GTK_WIDGET (layer.key))));
  g_array_append_val (self->layers, layer);
  gtk_widget_queue_draw (self->area);
}

void
pp_point_map_add_items (PpPointMap *self, const GPtrArray *specs)
{
  g_autoptr (GArray) center = g_array_new (FALSE, FALSE, sizeof (PpPoint));
  guint at_center = 0;

  g_array_append_vals (center, &PP_CENTER, 1);
  for (guint i = 0; i < specs->len; i++)
    {
      const PpItemSpec *spec = specs->pdata[i];
      guint count = spec->points->len;
      g_autofree char *name =
        g_strdup_printf (ngettext ("%s: %u point", "%s: %u points", count), _ (spec->label), count);

      if (count == 0 || are_same_points (spec->points, center))
        at_center++;
      else
        pp_point_map_add (self, name, spec->points, spec->method->keys & PP_KEY_BOX ? &spec->box : NULL);
    }

  g_autofree char *name =
    g_strdup_printf (ngettext ("%u item at the center", "%u items at the center", at_center), at_center);

  if (at_center > 0)
    pp_point_map_add (self, name, center, NULL);
}

GtkWidget *
pp_point_map_new (void)
{
  return g_object_new (PP_TYPE_POINT_MAP, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 4, NULL);
}

static void
clear_layer (gpointer layer)
{
  g_array_unref (((Layer *) layer)->points);
}

static void
pp_point_map_finalize (GObject *object)
{
  g_array_unref (PP_POINT_MAP (object)->layers);
  G_OBJECT_CLASS (pp_point_map_parent_class)->finalize (object);
}

static void
pp_point_map_class_init (PpPointMapClass *class)
{
  G_OBJECT_CLASS (class)->finalize = pp_point_map_finalize;
}

static void
pp_point_map_init (PpPointMap *self)
{
  self->layers = g_array_new (FALSE, FALSE, sizeof (Layer));
  g_array_set_clear_func (self->layers, clear_layer);
  self->area = g_object_new (GTK_TYPE_DRAWING_AREA, "accessible-role", GTK_ACCESSIBLE_ROLE_IMG, NULL);
  self->keys = pp_part_down (4, NULL);
  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (self->area), draw, self, NULL);
  gtk_box_append (GTK_BOX (self), pp_part_named (self->area, _ ("Map of the panel")));
  gtk_box_append (GTK_BOX (self), self->keys);
}
