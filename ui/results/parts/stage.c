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
  GtkStack *stage = g_object_new (GTK_TYPE_STACK, "hexpand", TRUE, "vexpand", TRUE, "hhomogeneous", FALSE,
                                  "vhomogeneous", FALSE, NULL);
  GtkWidget *message =
    pp_part_down (10, PP_CHILDREN (centered_label_new ("title"), centered_label_new (NULL)));

  g_object_set (message, "halign", GTK_ALIGN_CENTER, "valign", GTK_ALIGN_CENTER, NULL);
  gtk_stack_add_named (stage, pp_part_styled (message, "message"), "message");
  gtk_stack_add_named (stage, content, "content");
  return GTK_WIDGET (stage);
}

void
pp_stage_wait (GtkWidget *stage)
{
  gtk_widget_set_opacity (stage, 0.55);
}

void
pp_stage_say (GtkWidget *stage, const char *title, const char *text)
{
  GtkWidget *message = gtk_stack_get_child_by_name (GTK_STACK (stage), "message");

  pp_label_show (GTK_LABEL (gtk_widget_get_first_child (message)), title);
  pp_label_show (GTK_LABEL (gtk_widget_get_last_child (message)), text);
  gtk_stack_set_visible_child (GTK_STACK (stage), message);
  gtk_widget_set_opacity (stage, 1);
}

gboolean
pp_stage_show (GtkWidget *stage, const char *problem)
{
  gtk_widget_set_opacity (stage, 1);
  if (problem != NULL)
    pp_stage_say (stage, _ ("Nothing to show"), problem);
  else
    gtk_stack_set_visible_child_name (GTK_STACK (stage), "content");
  return problem == NULL;
}
