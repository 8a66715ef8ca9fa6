#include "ui/parts/style.h"

void
pp_part_load_style (const char *resource)
{
  GdkDisplay *display = gdk_display_get_default ();

  if (g_object_get_data (G_OBJECT (display), resource) != NULL)
    return;

  GtkCssProvider *provider = gtk_css_provider_new ();

  gtk_css_provider_load_from_resource (provider, resource);
  gtk_style_context_add_provider_for_display (display, GTK_STYLE_PROVIDER (provider),
                                              GTK_STYLE_PROVIDER_PRIORITY_APPLICATION);
  g_object_set_data_full (G_OBJECT (display), resource, provider, g_object_unref);
}

GtkWidget *
pp_part_styled (GtkWidget *widget, const char *style)
{
  if (style != NULL)
    gtk_widget_add_css_class (widget, style);
  return widget;
}

void
pp_part_set_style (gpointer widget, const char *style, gboolean applies)
{
  (applies ? gtk_widget_add_css_class : gtk_widget_remove_css_class) (widget, style);
}

void
pp_part_set_tone (gpointer widget, const char *tone)
{
  static const char *const tones[] = { "success", "warning", "error" };

  for (gsize i = 0; i < G_N_ELEMENTS (tones); i++)
    pp_part_set_style (widget, tones[i], g_strcmp0 (tone, tones[i]) == 0);
}
