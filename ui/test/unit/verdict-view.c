#include "ui/test/unit/verdict-view.h"

#include "core/base/phrase.h"
#include "reports/drawing/shapes.h"
#include "reports/wording.h"

/* Of details, which fit on the card with the map below it. */
#define ROOM_LINES 3

struct _PpVerdictView
{
  AdwBin parent_instance;

  GtkWidget *headline, *shape, *controls, *go_on;
  GtkLabel *word, *serial, *qualifiers, *instruction, *details, *step;
  GtkProgressBar *progress;
  void (*draw_symbol) (cairo_t *cr); /* NULL for the shape of `verdict` */
  PpVerdict verdict;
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
  if (self->draw_symbol != NULL)
    self->draw_symbol (cr);
  else
    pp_shape_verdict (cr, self->verdict, NULL);
}

static void
set_prompting (PpVerdictView *self, const char *instruction)
{
  pp_label_show (self->instruction, instruction);
  gtk_widget_set_visible (self->headline, instruction == NULL);
  gtk_widget_set_visible (self->go_on, instruction != NULL);
}

static void
show_state (PpVerdictView *self, const char *word, const char *style, void (*draw_symbol) (cairo_t *cr))
{
  self->draw_symbol = draw_symbol;
  gtk_widget_set_css_classes (GTK_WIDGET (self), (const char *[]){ style, NULL });
  gtk_label_set_text (self->word, word);
  gtk_widget_queue_draw (self->shape);
  gtk_widget_hide (self->controls);
  set_prompting (self, NULL);
}

static void
show_verdict (PpVerdictView *self, PpVerdict verdict)
{
  self->verdict = verdict;
  show_state (self, pp_wording_verdict (verdict), pp_wording_verdict_style (verdict), NULL);
}

static void
show_texts (PpVerdictView *self, const char *serial, const char *qualifiers, const char *details)
{
  pp_label_show (self->serial, serial);
  pp_label_show (self->qualifiers, qualifiers);
  pp_label_show (self->details, details);
}

void
pp_verdict_view_show_ready (PpVerdictView *self, const char *news)
{
  g_autofree char *details =
    g_strconcat (news != NULL ? news : "", "\n", _ ("Connect a panel and scan its serial number."), NULL);

  show_state (self, _ ("READY"), "ready", pp_shape_barcode);
  show_texts (self, NULL, NULL, g_strchug (details));
}

void
pp_verdict_view_show_record (PpVerdictView *self, const PpRecord *record)
{
  g_autofree char *qualifiers = pp_wording_qualifiers (record);
  g_autofree char *details = pp_wording_details (record);

  show_verdict (self, record->verdict);
  show_texts (self, record->serial, qualifiers, details);
}

void
pp_verdict_view_show_refusal (PpVerdictView *self, const char *serial, const char *reason)
{
  g_autofree char *details = pp_phrase_translate (reason);

  self->verdict = PP_VERDICT_ABORTED;
  show_state (self, _ ("NOT TESTED"), "refused", NULL);
  show_texts (self, serial, NULL, details);
}

void
pp_verdict_view_show_error (PpVerdictView *self, const char *serial, const char *reason)
{
  show_verdict (self, PP_VERDICT_ERROR);
  show_texts (self, serial, NULL, reason);
}

void
pp_verdict_view_show_testing (PpVerdictView *self, const char *serial)
{
  show_state (self, _ ("TESTING"), "testing", pp_shape_probe);
  show_texts (self, serial, NULL, _ ("Leave the panel connected."));
  pp_verdict_view_show_progress (self, 0, _ ("Starting"));
  gtk_widget_show (self->controls);
}

void
pp_verdict_view_show_retest (PpVerdictView *self)
{
  pp_label_show (self->qualifiers, _ ("Retest"));
}

void
pp_verdict_view_show_progress (PpVerdictView *self, double fraction, const char *step)
{
  g_autofree char *text = pp_phrase_translate (step);

  gtk_progress_bar_set_fraction (self->progress, fraction);
  gtk_label_set_text (self->step, text);
}

void
pp_verdict_view_show_prompt (PpVerdictView *self, const PpPrompt *prompt)
{
  g_autofree char *text = pp_phrase_translate (prompt->text);

  set_prompting (self, text);
  pp_label_show (self->details, _ ("Then press Enter, Space or the foot switch."));
  gtk_label_set_text (self->step, _ ("Waiting for you"));
  gtk_widget_add_css_class (GTK_WIDGET (self), "prompting");
}

void
pp_verdict_view_hide_prompt (PpVerdictView *self)
{
  set_prompting (self, NULL);
  pp_label_show (self->details, _ ("Leave the panel connected."));
  gtk_widget_remove_css_class (GTK_WIDGET (self), "prompting");
}

gboolean
pp_verdict_view_is_crowded (PpVerdictView *self)
{
  g_autoptr (PangoLayout) layout =
    gtk_widget_create_pango_layout (GTK_WIDGET (self->details), gtk_label_get_text (self->details));

  pango_layout_set_wrap (layout, PANGO_WRAP_WORD_CHAR);
  pango_layout_set_width (layout, gtk_widget_get_width (GTK_WIDGET (self)) * PANGO_SCALE);
  return gtk_widget_get_width (GTK_WIDGET (self)) > 0 && pango_layout_get_line_count (layout) > ROOM_LINES;
}

static void
pp_verdict_view_class_init (PpVerdictViewClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  gtk_widget_class_set_css_name (widget_class, "verdict");
  gtk_widget_class_set_template_from_resource (widget_class, PP_RESOURCE ("test/unit/verdict-view.ui"));
  gtk_widget_class_bind_template_child (widget_class, PpVerdictView, headline);
  gtk_widget_class_bind_template_child (widget_class, PpVerdictView, shape);
  gtk_widget_class_bind_template_child (widget_class, PpVerdictView, controls);
  gtk_widget_class_bind_template_child (widget_class, PpVerdictView, go_on);
  gtk_widget_class_bind_template_child (widget_class, PpVerdictView, word);
  gtk_widget_class_bind_template_child (widget_class, PpVerdictView, serial);
  gtk_widget_class_bind_template_child (widget_class, PpVerdictView, qualifiers);
  gtk_widget_class_bind_template_child (widget_class, PpVerdictView, instruction);
  gtk_widget_class_bind_template_child (widget_class, PpVerdictView, details);
  gtk_widget_class_bind_template_child (widget_class, PpVerdictView, step);
  gtk_widget_class_bind_template_child (widget_class, PpVerdictView, progress);
}

static void
pp_verdict_view_init (PpVerdictView *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (self->shape), draw_shape, self, NULL);
  pp_verdict_view_show_ready (self, NULL);
}
