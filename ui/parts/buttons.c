#include "ui/parts/buttons.h"

#include "ui/parts/accessible.h"

void
pp_part_relabel_button (GtkWidget *button, const char *mnemonic)
{
  gtk_button_set_label (GTK_BUTTON (button), mnemonic);
  /* GTK would name it twice over, and once with the underscore. */
  gtk_accessible_reset_property (GTK_ACCESSIBLE (button), GTK_ACCESSIBLE_PROPERTY_LABEL);
}

static GtkWidget *
button_new (const char *mnemonic)
{
  GtkWidget *button = g_object_new (GTK_TYPE_BUTTON, "use-underline", TRUE, "valign", GTK_ALIGN_CENTER, NULL);

  pp_part_relabel_button (button, mnemonic);
  return button;
}

GtkWidget *
pp_part_button (const char *mnemonic, GCallback handler, gpointer receiver)
{
  GtkWidget *button = button_new (mnemonic);

  pp_signal_forward (button, "clicked", handler, receiver);
  return button;
}

GtkWidget *
pp_part_choice_button (const char *mnemonic, PpChoiceFunc chosen, gpointer receiver, guint index)
{
  return pp_part_offer (button_new (mnemonic), chosen, receiver, index);
}

GtkWidget *
pp_part_icon_button (const char *icon, const char *name, GCallback handler, gpointer receiver)
{
  GtkWidget *button = g_object_new (GTK_TYPE_BUTTON, "icon-name", icon, "tooltip-text", name, "has-frame",
                                    FALSE, "valign", GTK_ALIGN_CENTER, NULL);

  pp_signal_forward (button, "clicked", handler, receiver);
  return pp_part_named (button, name);
}
