#include "ui/test/unit/item-row.h"

#include "core/base/phrase.h"
#include "reports/drawing/limit-bar.h"
#include "reports/wording.h"

#include <math.h>

#define DOT_RADIUS_PX 5.0

#define REMARK_KEY "pp-remark"

struct _PpItemRow
{
  GtkBox parent_instance;

  GtkLabel *label, *value, *limits, *verdict;
  GtkWidget *gauge;
  PpLimits drawn_limits;
  double drawn_value;
};

G_DEFINE_FINAL_TYPE (PpItemRow, pp_item_row, GTK_TYPE_BOX)

static void
draw_gauge (GtkDrawingArea *area, cairo_t *cr, int area_width, int height, gpointer user_data)
{
  PpItemRow *self = user_data;
  const PpLimits *limits = &self->drawn_limits;
  double width = area_width - 2 * DOT_RADIUS_PX;
  PpLimitBar bar = pp_limit_bar (*limits, self->drawn_value);
  double from = round (bar.from * width);
  double to = round (bar.to * width);

  if (!pp_limits_judge_anything (limits))
    return;
  cairo_translate (cr, DOT_RADIUS_PX, round (height / 2.0));
  pp_cairo_use_text_color (cr, GTK_WIDGET (self), 0.14);
  cairo_rectangle (cr, 0, -1, width, 2);
  cairo_rectangle (cr, from, -3, to - from, 6);
  cairo_fill (cr);
  pp_cairo_use_text_color (cr, GTK_WIDGET (self), 0.55);
  if (!isnan (limits->min))
    cairo_rectangle (cr, from - 1, -6, 2, 12);
  if (!isnan (limits->max))
    cairo_rectangle (cr, to - 1, -6, 2, 12);
  cairo_fill (cr);
  if (isnan (self->drawn_value))
    return;
  pp_cairo_use_text_color (cr, GTK_WIDGET (area), 1);
  cairo_arc (cr, width * bar.value, 0, DOT_RADIUS_PX, 0, 2 * G_PI);
  cairo_fill (cr);
}

static void
show_verdict (PpItemRow *self, const char *words, const char *style)
{
  gtk_label_set_text (self->verdict, words);
  gtk_widget_set_css_classes (GTK_WIDGET (self), (const char *[]){ "item", style, NULL });
}

void
pp_item_row_show (PpItemRow *self, const PpItem *item)
{
  g_autofree char *value = pp_wording_value (item);
  g_autofree char *limits = pp_wording_limits (item);
  const char *remark = item->reason != NULL ? item->reason : item->detail;

  gtk_label_set_text (self->label, _ (item->label));
  gtk_label_set_text (self->value, value);
  gtk_label_set_text (self->limits, limits);
  g_object_set_data_full (G_OBJECT (self), REMARK_KEY, g_strdup (remark), g_free);
  self->drawn_limits = item->limits;
  self->drawn_value = item->value;
  gtk_widget_queue_draw (self->gauge);

  if (item->verdict == PP_ITEM_FAIL)
    show_verdict (self, _ ("✕ Fail"), "fail");
  else if (item->marginal)
    show_verdict (self, _ ("✓ Marginal"), "marginal");
  else if (item->verdict == PP_ITEM_PASS)
    show_verdict (self, _ ("✓ Pass"), "pass");
  else if (item->verdict == PP_ITEM_INFO)
    show_verdict (self, _ ("No limit"), "info");
  else if (item->reason != NULL)
    show_verdict (self, _ ("Not measured"), "missing");
  else
    show_verdict (self, "", "pending");
}

static gboolean
pp_item_row_query_tooltip (GtkWidget *widget, int x, int y, gboolean by_keyboard, GtkTooltip *tooltip)
{
  const char *remark = g_object_get_data (G_OBJECT (widget), REMARK_KEY);
  g_autofree char *text = remark != NULL ? pp_phrase_translate (remark) : NULL;

  gtk_tooltip_set_text (tooltip, text);
  return text != NULL;
}

static void
pp_item_row_class_init (PpItemRowClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  widget_class->query_tooltip = pp_item_row_query_tooltip;
  gtk_widget_class_set_template_from_resource (widget_class, PP_RESOURCE ("test/unit/item-row.ui"));
  gtk_widget_class_bind_template_child (widget_class, PpItemRow, label);
  gtk_widget_class_bind_template_child (widget_class, PpItemRow, value);
  gtk_widget_class_bind_template_child (widget_class, PpItemRow, limits);
  gtk_widget_class_bind_template_child (widget_class, PpItemRow, verdict);
  gtk_widget_class_bind_template_child (widget_class, PpItemRow, gauge);
}

/* A row that is never given an item is the table's heading. */
static void
pp_item_row_init (PpItemRow *self)
{
  self->drawn_limits = pp_limits_none ();
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_widget_set_has_tooltip (GTK_WIDGET (self), TRUE);
  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (self->gauge), draw_gauge, self, NULL);
}
