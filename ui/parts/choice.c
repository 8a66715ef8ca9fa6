#include "ui/parts/choice.h"

#define CHOICE_KEY "pp-choice"

typedef struct
{
  PpChoiceFunc chosen;
  gpointer receiver;
  guint index;
} Choice;

static void
on_chosen (GtkWidget *button)
{
  Choice choice = *(Choice *) g_object_get_data (G_OBJECT (button), CHOICE_KEY);
  GtkWidget *popover = gtk_widget_get_ancestor (button, GTK_TYPE_POPOVER);

  if (GTK_IS_TOGGLE_BUTTON (button) && !gtk_toggle_button_get_active (GTK_TOGGLE_BUTTON (button)))
    return;
  if (popover != NULL)
    gtk_popover_popdown (GTK_POPOVER (popover));
  choice.chosen (choice.receiver, choice.index);
}

GtkWidget *
pp_part_offer (GtkWidget *button, PpChoiceFunc chosen, gpointer receiver, guint index)
{
  Choice choice = { chosen, receiver, index };

  g_object_set_data_full (G_OBJECT (button), CHOICE_KEY, g_memdup2 (&choice, sizeof choice), g_free);
  g_signal_connect (button, GTK_IS_TOGGLE_BUTTON (button) ? "toggled" : "clicked", G_CALLBACK (on_chosen),
                    NULL);
  return button;
}
