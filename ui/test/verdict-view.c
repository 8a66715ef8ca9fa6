#include "ui/test/verdict-view.h"

#include "ui/test/panel-map.h"
#include "ui/test/shapes.h"
#include "ui/test/wording.h"

typedef struct
{
  const char *word;
  const char *style;
  PpShape shape;
} Look;

static const Look ready = { N_ ("READY"), "ready", pp_shape_barcode };
static const Look testing = { N_ ("TESTING"), "testing", pp_shape_probe };
static const Look refused = { N_ ("NOT TESTED"), "refused", pp_shape_bar_in_square };
static const Look verdicts[] = {
  [PP_VERDICT_ERROR] = { N_ ("ERROR"), "fault", pp_shape_warning_triangle },
  [PP_VERDICT_PASS] = { N_ ("PASS"), "pass", pp_shape_tick_in_disk },
  [PP_VERDICT_FAIL] = { N_ ("FAIL"), "fail", pp_shape_cross_in_octagon },
  [PP_VERDICT_ABORTED] = { N_ ("ABORTED"), "aborted", pp_shape_bar_in_square },
};

struct _PpVerdictView
{
  AdwBin parent_instance;

  GtkWidget *summary, *prompt, *shape;
  GtkLabel *word, *serial, *qualifiers, *details, *prompt_serial, *prompt_text;
  PpPanelMap *map;
  const Look *look;
};

G_DEFINE_FINAL_TYPE (PpVerdictView, pp_verdict_view, ADW_TYPE_BIN)

static void
draw_shape (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer user_data)
{
  PpVerdictView *self = user_data;
  double radius = MIN (width, height) / 2.0;

  cairo_translate (cr, width / 2.0, height / 2.0);
  cairo_scale (cr, radius, radius);
  pp_cairo_use_text_color (cr, GTK_WIDGET (area), 1);
  self->look->shape (cr);
}

static void
show (PpVerdictView *self, const Look *look, const char *serial, const char *qualifiers, const char *details)
{
  self->look = look;
  gtk_widget_set_css_classes (GTK_WIDGET (self), (const char *[]){ look->style, NULL });
  gtk_label_set_text (self->word, _ (look->word));
  pp_label_show (self->serial, serial);
  pp_label_show (self->qualifiers, qualifiers);
  pp_label_show (self->details, details);
  gtk_widget_queue_draw (self->shape);
  pp_verdict_view_hide_prompt (self);
}

void
pp_verdict_view_show_ready (PpVerdictView *self)
{
  show (self, &ready, NULL, NULL, _ ("Connect a panel and scan its serial number."));
}

void
pp_verdict_view_show_testing (PpVerdictView *self, const char *serial, const PpModel *model)
{
  show (self, &testing, serial, NULL, _ ("Leave the panel connected."));
  gtk_label_set_text (self->prompt_serial, serial);
  pp_panel_map_reset (self->map, &model->geometry);
}

void
pp_verdict_view_show_record (PpVerdictView *self, const PpRecord *record)
{
  g_autofree char *qualifiers = pp_wording_qualifiers (record);
  g_autofree char *details = pp_wording_details (record);

  show (self, &verdicts[record->verdict], record->serial, qualifiers, details);
}

void
pp_verdict_view_show_refusal (PpVerdictView *self, const char *serial, const char *reason)
{
  show (self, &refused, serial, NULL, reason);
}

void
pp_verdict_view_show_error (PpVerdictView *self, const char *serial, const char *reason)
{
  show (self, &verdicts[PP_VERDICT_ERROR], serial, NULL, reason);
}

void
pp_verdict_view_show_prompt (PpVerdictView *self, const PpPrompt *prompt)
{
  gtk_label_set_text (self->prompt_text, prompt->text);
  gtk_widget_set_visible (GTK_WIDGET (self->map), prompt->has_point);
  if (prompt->has_point)
    pp_panel_map_go_to (self->map, prompt->point);
  gtk_widget_add_css_class (GTK_WIDGET (self), "prompting");
  gtk_widget_hide (self->summary);
  gtk_widget_show (self->prompt);
}

void
pp_verdict_view_hide_prompt (PpVerdictView *self)
{
  gtk_widget_remove_css_class (GTK_WIDGET (self), "prompting");
  gtk_widget_hide (self->prompt);
  gtk_widget_show (self->summary);
}

static void
pp_verdict_view_class_init (PpVerdictViewClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  g_type_ensure (PP_TYPE_PANEL_MAP);
  gtk_widget_class_set_css_name (widget_class, "verdict");
  gtk_widget_class_set_template_from_resource (widget_class, PP_RESOURCE ("test/verdict-view.ui"));
  gtk_widget_class_bind_template_child (widget_class, PpVerdictView, summary);
  gtk_widget_class_bind_template_child (widget_class, PpVerdictView, prompt);
  gtk_widget_class_bind_template_child (widget_class, PpVerdictView, shape);
  gtk_widget_class_bind_template_child (widget_class, PpVerdictView, word);
  gtk_widget_class_bind_template_child (widget_class, PpVerdictView, serial);
  gtk_widget_class_bind_template_child (widget_class, PpVerdictView, qualifiers);
  gtk_widget_class_bind_template_child (widget_class, PpVerdictView, details);
  gtk_widget_class_bind_template_child (widget_class, PpVerdictView, prompt_serial);
  gtk_widget_class_bind_template_child (widget_class, PpVerdictView, prompt_text);
  gtk_widget_class_bind_template_child (widget_class, PpVerdictView, map);
}

static void
pp_verdict_view_init (PpVerdictView *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (self->shape), draw_shape, self, NULL);
  pp_verdict_view_show_ready (self);
}
