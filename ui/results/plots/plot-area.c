#include "ui/results/plots/plot-area.h"

#include "ui/parts/accessible.h"
#include "ui/results/errand.h"
#include "ui/results/plots/plot-input.h"

#include <math.h>

#define TEXT_SHARE 0.92
#define MARK_RADIUS_PX 5.0
#define BUBBLE_PADDING_PX 6.0

typedef struct
{
  GDestroyNotify clear;
  gpointer owner;
  PpPlot plot;
  PpPlotStyle style;
  int width, height, scale;
  guint subject; /* counts the calls of pp_plot_area_show */

  GdkTexture *texture;
  PpPlotMap *map;
} Picture;

struct _PpPlotArea
{
  GtkWidget parent_instance;

  PpInquiry *inquiry;
  gpointer owner;
  PpPlot plot;
  guint subject;

  Picture *picture;
  gboolean drawing;
  const PpSpot *spot;
  PpRange band;
};

G_DEFINE_FINAL_TYPE (PpPlotArea, pp_plot_area, GTK_TYPE_WIDGET)

static void
picture_clear (Picture *self)
{
  pp_counted_unref (self->owner);
  g_clear_object (&self->texture);
  g_clear_pointer (&self->map, pp_plot_map_free);
}

static gboolean
draw (PpErrandContext *context, gpointer data, GError **error)
{
  Picture *self = data;
  int width = self->width * self->scale;
  int height = self->height * self->scale;
  int stride = cairo_format_stride_for_width (CAIRO_FORMAT_ARGB32, width);
  gsize size = (gsize) stride * (gsize) height;
  guchar *pixels = g_malloc0 (size);
  g_autoptr (GBytes) bytes = g_bytes_new_take (pixels, size);
  cairo_surface_t *surface =
    cairo_image_surface_create_for_data (pixels, CAIRO_FORMAT_ARGB32, width, height, stride);
  cairo_t *cr = cairo_create (surface);

  cairo_scale (cr, self->scale, self->scale);
  self->map = pp_plot_draw_mapped (self->plot, self->style, cr, self->width, self->height);
  cairo_destroy (cr);
  cairo_surface_finish (surface);
  cairo_surface_destroy (surface);
  self->texture = gdk_memory_texture_new (width, height, GDK_MEMORY_DEFAULT, bytes, (gsize) stride);
  return TRUE;
}

static void
on_drawn (gpointer owner, gpointer data, const char *problem)
{
  PpPlotArea *self = owner;

  self->drawing = FALSE;
  pp_plot_area_set_spot (self, NULL);
  pp_counted_set (&self->picture, data);
  gtk_widget_queue_draw (GTK_WIDGET (self));
  g_signal_emit_by_name (self, "drawn");
}

/* One drawing at a time: the next begins when this one is shown, with whatever is wanted by then. */
static void
draw_if_outdated (PpPlotArea *self)
{
  static const PpErrandKind kind = { draw, on_drawn };
  GtkWidget *widget = GTK_WIDGET (self);
  const PangoFontDescription *font =
    pango_context_get_font_description (gtk_widget_get_pango_context (widget));
  const Picture *shown = self->picture;
  Picture wanted = { (GDestroyNotify) picture_clear,
                     self->owner,
                     self->plot,
                     { adw_style_manager_get_dark (adw_style_manager_get_default ()),
                       TEXT_SHARE * pango_font_description_get_size (font) / PANGO_SCALE },
                     gtk_widget_get_width (widget),
                     gtk_widget_get_height (widget),
                     gtk_widget_get_scale_factor (widget),
                     self->subject };

  if (self->drawing || self->owner == NULL || wanted.width < 1 || wanted.height < 1
      || (shown != NULL && shown->subject == wanted.subject && shown->width == wanted.width
          && shown->height == wanted.height && shown->scale == wanted.scale
          && shown->style.dark == wanted.style.dark && shown->style.text_size == wanted.style.text_size
          && shown->plot.zoom.low == wanted.plot.zoom.low && shown->plot.zoom.high == wanted.plot.zoom.high))
    return;

  Picture *picture = PP_COUNTED_NEW (Picture, picture_clear);

  *picture = wanted;
  pp_counted_ref (picture->owner);
  self->drawing = TRUE;
  pp_errand_start (self->inquiry, &kind, self, picture);
}

static graphene_rect_t
rect_of (double x, double y, double width, double height)
{
  return GRAPHENE_RECT_INIT ((float) x, (float) y, (float) width, (float) height);
}

static void
snapshot_spot (GtkWidget *widget, GtkSnapshot *snapshot, const PpSpot *spot)
{
  static const GdkRGBA orange = { 1, 0.47F, 0, 1 };
  g_autoptr (PangoLayout) layout = gtk_widget_create_pango_layout (widget, spot->text);
  const PpRect *area = &spot->area;
  double margin = area->top == area->bottom ? MARK_RADIUS_PX : 1;
  graphene_rect_t mark =
    rect_of (area->left - margin, area->top - margin, area->right - area->left + 2 * margin,
             area->bottom - area->top + 2 * margin);
  GskRoundedRect outline;
  PangoRectangle text;

  gtk_snapshot_append_border (snapshot, gsk_rounded_rect_init_from_rect (&outline, &mark, (float) margin),
                              (float[]){ 2, 2, 2, 2 }, (GdkRGBA[]){ orange, orange, orange, orange });
  pango_layout_get_pixel_extents (layout, NULL, &text);

  double width = text.width + 2 * BUBBLE_PADDING_PX;
  double height = text.height + 2 * BUBBLE_PADDING_PX;
  double x = fmax (0, fmin ((area->left + area->right - width) / 2, gtk_widget_get_width (widget) - width));
  double y = area->top > height + 10 ? area->top - height - 10
                                     : fmin (area->bottom + 10, gtk_widget_get_height (widget) - height);
  graphene_rect_t bubble = rect_of (0, 0, width, height);

  gtk_snapshot_translate (snapshot, &GRAPHENE_POINT_INIT ((float) round (x), (float) round (y)));
  gtk_snapshot_push_rounded_clip (snapshot, gsk_rounded_rect_init_from_rect (&outline, &bubble, 6));
  gtk_snapshot_append_color (snapshot, &(GdkRGBA){ 0.05F, 0.05F, 0.05F, 0.88F }, &bubble);
  gtk_snapshot_pop (snapshot);
  gtk_snapshot_translate (snapshot,
                          &GRAPHENE_POINT_INIT ((float) BUBBLE_PADDING_PX, (float) BUBBLE_PADDING_PX));
  gtk_snapshot_append_layout (snapshot, layout, &(GdkRGBA){ 1, 1, 1, 1 });
}

static void
pp_plot_area_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  PpPlotArea *self = PP_PLOT_AREA (widget);
  const Picture *picture = self->picture;

  draw_if_outdated (self);
  /* Another unit's plot must not stand under this one's name, even for a moment. */
  if (pp_plot_area_get_map (self) == NULL)
    return;

  graphene_rect_t whole = rect_of (0, 0, picture->width, picture->height);
  graphene_rect_t band = rect_of (self->band.low, 0, self->band.high - self->band.low, picture->height);

  gtk_snapshot_append_texture (snapshot, picture->texture, &whole);
  if (self->band.low < self->band.high)
    gtk_snapshot_append_color (snapshot, &(GdkRGBA){ 0.2F, 0.5F, 0.9F, 0.25F }, &band);
  else if (self->spot != NULL)
    snapshot_spot (widget, snapshot, self->spot);
}

void
pp_plot_area_show (PpPlotArea *self, PpPlot plot, gpointer owner)
{
  pp_counted_set (&self->owner, owner);
  self->subject++;
  self->plot = plot;
  pp_plot_area_set_spot (self, NULL);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

PpPlot
pp_plot_area_get_plot (PpPlotArea *self, gpointer *owner)
{
  *owner = self->owner;
  return self->plot;
}

const PpPlotMap *
pp_plot_area_get_map (PpPlotArea *self)
{
  return self->picture != NULL && self->picture->subject == self->subject ? self->picture->map : NULL;
}

const PpSpot *
pp_plot_area_get_spot (PpPlotArea *self)
{
  return self->spot;
}

void
pp_plot_area_set_spot (PpPlotArea *self, const PpSpot *spot)
{
  if (spot == self->spot)
    return;
  self->spot = spot;
  pp_part_described (GTK_WIDGET (self), spot != NULL ? spot->text : "");
  gtk_widget_set_cursor_from_name (GTK_WIDGET (self),
                                   spot != NULL && (spot->is_transition || spot->id != 0) ? "pointer" : NULL);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

void
pp_plot_area_set_band (PpPlotArea *self, double from_x, double to_x)
{
  self->band = (PpRange){ fmin (from_x, to_x), fmax (from_x, to_x) };
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

void
pp_plot_area_set_zoom (PpPlotArea *self, PpRange zoom)
{
  self->plot.zoom = zoom;
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

PpPlotArea *
pp_plot_area_new (PpInquiry *inquiry)
{
  PpPlotArea *self = g_object_new (PP_TYPE_PLOT_AREA, "hexpand", TRUE, "vexpand", TRUE, "focusable", TRUE,
                                   "overflow", GTK_OVERFLOW_HIDDEN, NULL);

  self->inquiry = g_object_ref (inquiry);
  pp_plot_input_attach (self);
  return self;
}

static void
pp_plot_area_finalize (GObject *object)
{
  PpPlotArea *self = PP_PLOT_AREA (object);

  pp_counted_unref (self->picture);
  pp_counted_unref (self->owner);
  g_object_unref (self->inquiry);
  G_OBJECT_CLASS (pp_plot_area_parent_class)->finalize (object);
}

static void
pp_plot_area_class_init (PpPlotAreaClass *class)
{
  G_OBJECT_CLASS (class)->finalize = pp_plot_area_finalize;
  GTK_WIDGET_CLASS (class)->snapshot = pp_plot_area_snapshot;
  gtk_widget_class_set_css_name (GTK_WIDGET_CLASS (class), "plot");
  gtk_widget_class_set_accessible_role (GTK_WIDGET_CLASS (class), GTK_ACCESSIBLE_ROLE_IMG);
  pp_signal_add (class, "drawn", G_TYPE_NONE, G_TYPE_NONE);
  pp_signal_add (class, "spot-activated", G_TYPE_POINTER, G_TYPE_NONE);
}

static void
pp_plot_area_init (PpPlotArea *self)
{
  pp_signal_forward (adw_style_manager_get_default (), "notify::dark", G_CALLBACK (gtk_widget_queue_draw),
                     self);
}
