#include "ui/parts/pane.h"

#include "ui/parts/labels.h"
#include "ui/parts/layout.h"
#include "ui/parts/style.h"

static GtkWidget *
centered_label_new (const char *style)
{
  GtkWidget *label = pp_part_label ("", style);

  g_object_set (label, "xalign", 0.5, "justify", GTK_JUSTIFY_CENTER, "max-width-chars", 70, NULL);
  return label;
}

GtkWidget *
pp_pane_new (GtkWidget *content)
{
  GtkWidget *message =
    pp_part_down (10, PP_CHILDREN (centered_label_new ("title"), centered_label_new (NULL)));
  GtkWidget *pane = pp_part_down (0, PP_CHILDREN (pp_part_styled (message, "message"), content));

  g_object_set (message, "halign", GTK_ALIGN_CENTER, "valign", GTK_ALIGN_CENTER, NULL);
  g_object_set (pane, "hexpand", TRUE, "vexpand", TRUE, "homogeneous", TRUE, NULL);
  pp_pane_say (pane, NULL, NULL);
  return pane;
}

void
pp_pane_wait (GtkWidget *pane)
{
  gtk_widget_set_opacity (pane, 0.55);
}

static void
show_content (GtkWidget *pane, gboolean shown)
{
  gtk_widget_set_visible (gtk_widget_get_first_child (pane), !shown);
  gtk_widget_set_visible (gtk_widget_get_last_child (pane), shown);
  gtk_widget_set_opacity (pane, 1);
}

void
pp_pane_say (GtkWidget *pane, const char *title, const char *text)
{
  GtkWidget *message = gtk_widget_get_first_child (pane);

  pp_label_show (GTK_LABEL (gtk_widget_get_first_child (message)), title);
  pp_label_show (GTK_LABEL (gtk_widget_get_last_child (message)), text);
  show_content (pane, FALSE);
}

gboolean
pp_pane_show (GtkWidget *pane, const char *problem)
{
  if (problem != NULL)
    pp_pane_say (pane, _ ("Nothing to show"), problem);
  else
    show_content (pane, TRUE);
  return problem == NULL;
}
