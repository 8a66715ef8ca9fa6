#include "ui/parts/tabs.h"

#include "ui/parts/accessible.h"
#include "ui/parts/labels.h"
#include "ui/parts/layout.h"
#include "ui/parts/style.h"

GtkWidget *
pp_part_tabs (const char *const *titles, PpChoiceFunc chosen, gpointer receiver)
{
  GtkWidget *tabs = pp_part_styled (pp_part_across (2, NULL), "tabs");

  for (guint i = 0; titles[i] != NULL; i++)
    {
      GtkWidget *label = pp_part_line (NULL);
      GtkWidget *tab = g_object_new (GTK_TYPE_TOGGLE_BUTTON, "child", label, "has-frame", FALSE, "active",
                                     i == 0, "group", gtk_widget_get_first_child (tabs), NULL);

      gtk_label_set_text (GTK_LABEL (label), _ (titles[i]));
      gtk_box_append (GTK_BOX (tabs),
                      pp_part_offer (pp_part_named (tab, _ (titles[i])), chosen, receiver, i));
    }
  return tabs;
}

GtkWidget *
pp_part_get_tab (GtkWidget *tabs, guint index)
{
  GtkWidget *tab = gtk_widget_get_first_child (tabs);

  for (guint i = 0; i < index; i++)
    tab = gtk_widget_get_next_sibling (tab);
  return tab;
}

void
pp_part_choose_tab (GtkWidget *tabs, guint index)
{
  gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (pp_part_get_tab (tabs, index)), TRUE);
}
