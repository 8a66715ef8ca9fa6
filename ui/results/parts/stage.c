#include "ui/results/parts/stage.h"

#include "ui/setup/parts/parts.h"

static GtkWidget *
centered_label_new (const char *style)
{
  GtkWidget *label = pp_part_label ("", style);

  g_object_set (label, "xalign", 0.5, "justify", GTK_JUSTIFY_CENTER, "max-width-chars", 70, NULL);
  return label;
}

GtkWidget *
pp_stage_new (GtkWidget *content)
{
  GtkWidget *message =
    pp_part_down (10, PP_CHILDREN (centered_label_new ("title"), centered_label_new (NULL)));
  GtkWidget *stage = pp_part_down (0, PP_CHILDREN (pp_part_styled (message, "message"), content));

  g_object_set (message, "halign", GTK_ALIGN_CENTER, "valign", GTK_ALIGN_CENTER, NULL);
  g_object_set (stage, "hexpand", TRUE, "vexpand", TRUE, "homogeneous", TRUE, NULL);
  pp_stage_say (stage, NULL, NULL);
  return stage;
}

void
pp_stage_wait (GtkWidget *stage)
{
  gtk_widget_set_opacity (stage, 0.55);
}

static void
show_content (GtkWidget *stage, gboolean shown)
{
  gtk_widget_set_visible (gtk_widget_get_first_child (stage), !shown);
  gtk_widget_set_visible (gtk_widget_get_last_child (stage), shown);
  gtk_widget_set_opacity (stage, 1);
}

void
pp_stage_say (GtkWidget *stage, const char *title, const char *text)
{
  GtkWidget *message = gtk_widget_get_first_child (stage);

  pp_label_show (GTK_LABEL (gtk_widget_get_first_child (message)), title);
  pp_label_show (GTK_LABEL (gtk_widget_get_last_child (message)), text);
  show_content (stage, FALSE);
}

gboolean
pp_stage_show (GtkWidget *stage, const char *problem)
{
  if (problem != NULL)
    pp_stage_say (stage, _ ("Nothing to show"), problem);
  else
    show_content (stage, TRUE);
  return problem == NULL;
}
