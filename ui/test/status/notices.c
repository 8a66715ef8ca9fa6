#include "ui/test/status/notices.h"

struct _PpNotices
{
  GtkBox parent_instance;

  GtkLabel *labels[PP_N_NOTICES];
};

G_DEFINE_FINAL_TYPE (PpNotices, pp_notices, GTK_TYPE_BOX)

/* An empty box would still take the spacing beside it. */
static void
show_if_needed (PpNotices *self)
{
  gboolean needed = FALSE;

  for (int topic = 0; topic < PP_N_NOTICES; topic++)
    needed |= gtk_widget_get_visible (gtk_widget_get_parent (GTK_WIDGET (self->labels[topic])));
  gtk_widget_set_visible (GTK_WIDGET (self), needed);
}

void
pp_notices_set (PpNotices *self, PpNoticeTopic topic, const char *text)
{
  GtkWidget *row = gtk_widget_get_parent (GTK_WIDGET (self->labels[topic]));
  g_autofree char *line = g_strdelimit (g_utf8_make_valid (text != NULL ? text : "", -1), "\n", ' ');

  if (g_str_equal (gtk_label_get_text (self->labels[topic]), line))
    return;
  gtk_label_set_text (self->labels[topic], line);
  gtk_widget_set_tooltip_text (row, line);
  gtk_widget_set_visible (row, text != NULL);
  show_if_needed (self);
}

static GtkLabel *
add_row (PpNotices *self)
{
  GtkWidget *row = g_object_new (GTK_TYPE_BOX, "spacing", 10, "visible", FALSE, "accessible-role",
                                 GTK_ACCESSIBLE_ROLE_ALERT, NULL);
  GtkWidget *label =
    g_object_new (GTK_TYPE_LABEL, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR, "lines", 3, "ellipsize",
                  PANGO_ELLIPSIZE_END, "max-width-chars", 1, "xalign", 0.0, "hexpand", TRUE, NULL);
  GtkWidget *close = g_object_new (GTK_TYPE_BUTTON, "icon-name", "window-close-symbolic", "has-frame", FALSE,
                                   "focus-on-click", FALSE, "valign", GTK_ALIGN_CENTER, NULL);

  gtk_widget_add_css_class (row, "notice");
  gtk_accessible_update_property (GTK_ACCESSIBLE (label), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, _ ("Notice"),
                                  -1);
  gtk_accessible_update_property (GTK_ACCESSIBLE (close), GTK_ACCESSIBLE_PROPERTY_LABEL, _ ("Dismiss"), -1);
  pp_signal_forward (close, "clicked", G_CALLBACK (gtk_widget_hide), row);
  pp_signal_forward (close, "clicked", G_CALLBACK (show_if_needed), self);
  gtk_box_append (GTK_BOX (row), label);
  gtk_box_append (GTK_BOX (row), close);
  gtk_box_append (GTK_BOX (self), row);
  return GTK_LABEL (label);
}

static void
pp_notices_class_init (PpNoticesClass *class)
{
}

static void
pp_notices_init (PpNotices *self)
{
  g_object_set (self, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 6, "visible", FALSE, NULL);
  for (int topic = 0; topic < PP_N_NOTICES; topic++)
    self->labels[topic] = add_row (self);
}
