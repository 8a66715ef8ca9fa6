#include "ui/parts/rows.h"

#include "ui/parts/accessible.h"

static gboolean
offer_whole_text (GtkLabel *label, int x, int y, gboolean by_keyboard, GtkTooltip *tooltip)
{
  gtk_tooltip_set_text (tooltip, gtk_label_get_text (label));
  return pango_layout_is_ellipsized (gtk_label_get_layout (label));
}

/* A wrapping label is laid out for many widths, which for a page of rows stalls the main loop. */
static void
keep_to_one_line (GtkWidget *widget)
{
  if (GTK_IS_LABEL (widget))
    {
      g_object_set (widget, "wrap", FALSE, "ellipsize", PANGO_ELLIPSIZE_END, "has-tooltip", TRUE, NULL);
      g_signal_connect (widget, "query-tooltip", G_CALLBACK (offer_whole_text), NULL);
    }
  for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL;
       child = gtk_widget_get_next_sibling (child))
    keep_to_one_line (child);
}

GtkWidget *
pp_part_group (const char *title)
{
  g_autofree char *markup = g_markup_escape_text (title != NULL ? title : "", -1);

  return g_object_new (ADW_TYPE_PREFERENCES_GROUP, "title", markup, NULL);
}

GtkWidget *
pp_part_row (const char *title, const char *subtitle, GtkWidget *control)
{
  AdwActionRow *row = g_object_new (ADW_TYPE_ACTION_ROW, "use-markup", FALSE, "focusable", FALSE, NULL);

  keep_to_one_line (GTK_WIDGET (row));
  adw_preferences_row_set_title (ADW_PREFERENCES_ROW (row), title);
  adw_action_row_set_subtitle (row, subtitle != NULL ? subtitle : "");
  if (control != NULL)
    {
      gtk_widget_set_valign (control, GTK_ALIGN_CENTER);
      adw_action_row_add_suffix (row, GTK_IS_BUTTON (control) ? pp_part_described (control, title)
                                                              : pp_part_named (control, title));
    }
  return GTK_WIDGET (row);
}

GtkWidget *
pp_part_add_row (GtkWidget *group, const char *title, const char *subtitle, GtkWidget *control)
{
  GtkWidget *row = pp_part_row (title, subtitle, control);

  adw_preferences_group_add (ADW_PREFERENCES_GROUP (group), row);
  return row;
}
