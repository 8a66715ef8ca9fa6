#include "ui/toolkit.h"

void
pp_signal_add (gpointer object_class, const char *name, GType first, GType second)
{
  guint count = (guint) ((first != G_TYPE_NONE) + (second != G_TYPE_NONE));

  g_signal_new (name, G_TYPE_FROM_CLASS (object_class), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                count, first, second);
}

void
pp_signal_forward (gpointer source, const char *name, GCallback handler, gpointer receiver)
{
  g_signal_connect_object (source, name, handler, receiver, G_CONNECT_SWAPPED);
}

void
pp_label_show (GtkLabel *label, const char *text)
{
  gtk_label_set_text (label, text != NULL ? text : "");
  gtk_widget_set_visible (GTK_WIDGET (label), text != NULL && *text != '\0');
}

void
pp_cairo_use_text_color (cairo_t *cr, GtkWidget *widget, double opacity)
{
  GdkRGBA color;

  gtk_style_context_get_color (gtk_widget_get_style_context (widget), &color);
  color.alpha *= (float) opacity;
  gdk_cairo_set_source_rgba (cr, &color);
}

void
pp_name_inner_button (GtkWidget *widget, const char *name)
{
  gtk_accessible_update_property (GTK_ACCESSIBLE (gtk_widget_get_first_child (widget)),
                                  GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
}

void
pp_box_remove_all (GtkBox *box)
{
  for (GtkWidget *child; (child = gtk_widget_get_first_child (GTK_WIDGET (box))) != NULL;)
    gtk_box_remove (box, child);
}

static gboolean
cancel (gpointer cancellable)
{
  g_cancellable_cancel (cancellable);
  return G_SOURCE_REMOVE;
}

void
pp_cancel_after (GCancellable *cancellable, guint delay_s)
{
  g_timeout_add_full (G_PRIORITY_DEFAULT, 1000 * delay_s, cancel, g_object_ref (cancellable), g_object_unref);
}
