#include "ui/test/unit/panel-map.h"

#include "reports/drawing/shapes.h"

#include <math.h>

/* Sizes are in heights of a line of text. */
#define MARGIN_LINES 0.6
#define CAPTION_LINES 1.3
#define LEAST_SIDE_LINES 5.4 /* a thin bar is drawn thicker than it is, so that its points stay apart */
#define DOT_LINES 0.3
#define TARGET_LINES 1.45

typedef enum
{
  SPOT_PLANNED,
  SPOT_READ,
  SPOT_PROBLEM,
} SpotState;

typedef struct
{
  PpPoint point;
  SpotState state;
  double white_cd_m2; /* NAN until it is read */
} Spot;

struct _PpPanelMap
{
  GtkDrawingArea parent_instance;

  double aspect;
  int bits;
  GArray *spots;
  gboolean has_target;
  PpPoint target;
};

G_DEFINE_FINAL_TYPE (PpPanelMap, pp_panel_map, GTK_TYPE_DRAWING_AREA)

typedef struct
{
  cairo_t *cr;
  PangoLayout *layout;
  double line_px;
  double width, height; /* of the panel */
} Sketch;

static void
draw_panel (const Sketch *sketch)
{
  cairo_t *cr = sketch->cr;

  cairo_rectangle (cr, 0, 0, sketch->width, sketch->height);
  cairo_set_source_rgb (cr, 0.09, 0.11, 0.14);
  cairo_fill_preserve (cr);
  cairo_set_source_rgb (cr, 0.42, 0.45, 0.5);
  cairo_set_line_join (cr, CAIRO_LINE_JOIN_ROUND);
  cairo_set_line_width (cr, 4);
  cairo_stroke (cr);
}

/* Centered on the origin. */
static void
draw_text (const Sketch *sketch, const char *text)
{
  int width = 0, height = 0;

  pango_layout_set_text (sketch->layout, text, -1);
  pango_layout_get_pixel_size (sketch->layout, &width, &height);
  cairo_move_to (sketch->cr, -floor (width / 2.0), -floor (height / 2.0));
  pango_cairo_show_layout (sketch->cr, sketch->layout);
  cairo_new_path (sketch->cr);
}

static void
draw_figure (const Sketch *sketch, double cd_m2)
{
  PpNumberText figure = pp_number_fixed (cd_m2, cd_m2 < 10 ? 1 : 0);
  double reach = 0.24 * sketch->line_px * (double) strlen (figure.text);

  cairo_set_source_rgb (sketch->cr, 0.93, 0.95, 0.98);
  cairo_set_line_cap (sketch->cr, CAIRO_LINE_CAP_ROUND);
  cairo_set_line_width (sketch->cr, 1.1 * sketch->line_px);
  cairo_move_to (sketch->cr, -reach, 0);
  cairo_line_to (sketch->cr, reach, 0);
  cairo_stroke (sketch->cr);
  cairo_set_source_rgb (sketch->cr, 0.09, 0.11, 0.14);
  draw_text (sketch, figure.text);
}

static void
draw_spot (const Sketch *sketch, const Spot *spot)
{
  cairo_t *cr = sketch->cr;

  cairo_save (cr);
  cairo_translate (cr, round (spot->point.x * sketch->width), round (spot->point.y * sketch->height));
  cairo_set_source_rgb (cr, 0.7, 0.75, 0.82);
  if (spot->state == SPOT_PROBLEM)
    {
      cairo_scale (cr, 2 * DOT_LINES * sketch->line_px, 2 * DOT_LINES * sketch->line_px);
      cairo_set_source_rgb (cr, 1, 0.8, 0.2);
      pp_shape_verdict (cr, PP_VERDICT_ERROR, NULL);
    }
  else if (!isnan (spot->white_cd_m2))
    draw_figure (sketch, spot->white_cd_m2);
  else
    {
      cairo_set_line_width (cr, 1.5);
      cairo_arc (cr, 0, 0, DOT_LINES * sketch->line_px, 0, 2 * G_PI);
      if (spot->state == SPOT_READ)
        cairo_fill_preserve (cr);
      cairo_stroke (cr);
    }
  cairo_restore (cr);
}

static void
draw_target (const Sketch *sketch, PpPoint target)
{
  cairo_translate (sketch->cr, round (target.x * sketch->width), round (target.y * sketch->height));
  cairo_scale (sketch->cr, TARGET_LINES * sketch->line_px, TARGET_LINES * sketch->line_px);
  cairo_set_source_rgb (sketch->cr, 1, 0.87, 0.2);
  pp_shape_probe (sketch->cr);
}

static const char *
get_caption (PpPanelMap *self)
{
  if (self->has_target)
    return _ ("Put the probe on the yellow mark");
  for (guint i = 0; i < self->spots->len; i++)
    if (!isnan (g_array_index (self->spots, Spot, i).white_cd_m2))
      return _ ("Luminance on white, in cd/m²");
  return _ ("Points to be measured");
}

static void
draw (GtkDrawingArea *area, cairo_t *cr, int area_width, int area_height, gpointer user_data)
{
  PpPanelMap *self = PP_PANEL_MAP (area);
  g_autoptr (PangoLayout) layout = gtk_widget_create_pango_layout (GTK_WIDGET (area), "0");
  int line_px = 0;

  pango_layout_get_pixel_size (layout, NULL, &line_px);

  double room_width = area_width - 2 * MARGIN_LINES * line_px;
  double room_height = area_height - (2 * MARGIN_LINES + CAPTION_LINES) * line_px;
  double width = MIN (room_width, room_height * self->aspect);
  double least_px = LEAST_SIDE_LINES * line_px;
  Sketch sketch = { cr, layout, line_px, floor (MAX (width, 2 * least_px)),
                    floor (MAX (width / self->aspect, least_px)) };

  cairo_save (cr);
  cairo_translate (cr, floor (area_width / 2.0), floor (area_height - 0.7 * CAPTION_LINES * line_px));
  pp_cairo_use_text_color (cr, GTK_WIDGET (area), 0.7);
  draw_text (&sketch, get_caption (self));
  cairo_restore (cr);

  cairo_translate (cr, floor ((area_width - sketch.width) / 2),
                   floor (MARGIN_LINES * line_px + (room_height - sketch.height) / 2));
  draw_panel (&sketch);
  for (guint i = 0; i < self->spots->len; i++)
    draw_spot (&sketch, &g_array_index (self->spots, Spot, i));
  if (self->has_target)
    draw_target (&sketch, self->target);
}

static void
update (PpPanelMap *self)
{
  guint read = 0;

  for (guint i = 0; i < self->spots->len; i++)
    read += g_array_index (self->spots, Spot, i).state == SPOT_READ;

  g_autofree char *words =
    self->has_target
      ? g_strdup_printf (_ ("Map of the panel: %d %% from the left, %d %% from the top"),
                         (int) lround (100 * self->target.x), (int) lround (100 * self->target.y))
      : g_strdup_printf (_ ("Map of the panel: %u of %u points read"), read, self->spots->len);

  gtk_accessible_update_property (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_LABEL, words, -1);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

/* Adds it if need be. */
static Spot *
find_spot (PpPanelMap *self, PpPoint point)
{
  Spot added = { point, SPOT_PLANNED, NAN };
  guint i = 0;

  while (i < self->spots->len && !pp_point_equal (g_array_index (self->spots, Spot, i).point, point))
    i++;
  if (i == self->spots->len)
    g_array_append_val (self->spots, added);
  return &g_array_index (self->spots, Spot, i);
}

void
pp_panel_map_show_plan (PpPanelMap *self, const PpPlan *plan, const PpModel *model)
{
  g_autoptr (PpSelection) selection = pp_plan_select (plan, model);

  self->aspect = model->geometry.width_mm / model->geometry.height_mm;
  self->bits = model->geometry.bits;
  g_array_set_size (self->spots, 0);
  for (guint i = 0; i < selection->items->len; i++)
    {
      const GArray *points = ((const PpItemSpec *) selection->items->pdata[i])->points;

      for (guint j = 0; j < points->len; j++)
        find_spot (self, g_array_index (points, PpPoint, j));
    }
  pp_panel_map_set_target (self, NULL);
}

void
pp_panel_map_add_reading (PpPanelMap *self, const PpReading *reading)
{
  if (reading->bare_backlight)
    return;

  Spot *spot = find_spot (self, reading->point);

  if (spot->state != SPOT_PROBLEM)
    spot->state = reading->problem == NULL ? SPOT_READ : SPOT_PROBLEM;
  if (reading->problem == NULL && pp_pattern_is_white (&reading->pattern, self->bits))
    spot->white_cd_m2 = reading->xyz.Y;
  update (self);
}

void
pp_panel_map_set_target (PpPanelMap *self, const PpPoint *point)
{
  self->has_target = point != NULL;
  if (point != NULL)
    self->target = *point;
  update (self);
}

static void
pp_panel_map_finalize (GObject *object)
{
  g_array_unref (PP_PANEL_MAP (object)->spots);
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
  self->spots = g_array_new (FALSE, FALSE, sizeof (Spot));
  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (self), draw, NULL, NULL);
}
