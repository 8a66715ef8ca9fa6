#include "ui/patterns/pattern-view.h"

struct _PpPatternView
{
  GtkWidget parent_instance;

  PpPicture picture;
  char *caption;
  gboolean drawn;
};

G_DEFINE_FINAL_TYPE (PpPatternView, pp_pattern_view, GTK_TYPE_WIDGET)

static void
paint (GtkSnapshot *snapshot, PpPixelRect area, PpRgb codes)
{
  float full = (float) pp_full_code (PP_PATTERN_VIEW_BITS);
  GdkRGBA color = { (float) codes.red / full, (float) codes.green / full, (float) codes.blue / full, 1 };

  gtk_snapshot_append_color (
    snapshot, &color,
    &GRAPHENE_RECT_INIT ((float) area.x, (float) area.y, (float) area.width, (float) area.height));
}

/* In the half of the screen that the marker is not in. */
static void
write_caption (PpPatternView *self, GtkSnapshot *snapshot)
{
  GtkWidget *widget = GTK_WIDGET (self);
  const PpPicture *picture = &self->picture;
  g_autoptr (PangoLayout) layout = gtk_widget_create_pango_layout (widget, self->caption);
  gboolean marker_is_low = picture->has_box && picture->box.y > picture->signal_height / 2;
  float top = (float) gtk_widget_get_height (widget) * (marker_is_low ? 0.25F : 0.65F);

  pango_layout_set_width (layout, gtk_widget_get_width (widget) * PANGO_SCALE);
  pango_layout_set_alignment (layout, PANGO_ALIGN_CENTER);
  gtk_snapshot_translate (snapshot, &GRAPHENE_POINT_INIT (0, top));
  gtk_snapshot_append_layout (snapshot, layout, &(GdkRGBA){ 0.7F, 0.7F, 0.7F, 1 });
}

static void
pp_pattern_view_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  PpPatternView *self = PP_PATTERN_VIEW (widget);
  const PpPicture *picture = &self->picture;
  int scale = gtk_widget_get_scale_factor (widget);
  PpPixelRect whole = { 0, 0, scale * gtk_widget_get_width (widget), scale * gtk_widget_get_height (widget) };

  gtk_snapshot_save (snapshot);
  gtk_snapshot_scale (snapshot, 1.0F / (float) scale, 1.0F / (float) scale);
  paint (snapshot, whole, pp_rgb_gray (0));
  paint (snapshot, picture->active, picture->background);
  if (picture->has_box)
    paint (snapshot, picture->box, picture->box_color);
  gtk_snapshot_restore (snapshot);
  if (self->caption != NULL)
    write_caption (self, snapshot);
  self->drawn = whole.width == picture->signal_width && whole.height == picture->signal_height;
}

void
pp_pattern_view_set_caption (PpPatternView *self, const char *text)
{
  g_free (self->caption);
  self->caption = g_strdup (text);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

void
pp_pattern_view_set_picture (PpPatternView *self, const PpPicture *picture)
{
  self->picture = *picture;
  self->drawn = FALSE;
  pp_pattern_view_set_caption (self, NULL);
}

gboolean
pp_pattern_view_is_drawn (PpPatternView *self)
{
  return self->drawn;
}

static void
pp_pattern_view_finalize (GObject *object)
{
  g_free (PP_PATTERN_VIEW (object)->caption);
  G_OBJECT_CLASS (pp_pattern_view_parent_class)->finalize (object);
}

static void
pp_pattern_view_class_init (PpPatternViewClass *class)
{
  G_OBJECT_CLASS (class)->finalize = pp_pattern_view_finalize;
  GTK_WIDGET_CLASS (class)->snapshot = pp_pattern_view_snapshot;
  gtk_widget_class_set_css_name (GTK_WIDGET_CLASS (class), "pattern");
}

static void
pp_pattern_view_init (PpPatternView *self)
{
  gtk_widget_set_cursor_from_name (GTK_WIDGET (self), "none");
}
