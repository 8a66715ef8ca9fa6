#include "ui/parts/menu.h"

#include "ui/parts/accessible.h"
#include "ui/parts/labels.h"
#include "ui/parts/layout.h"
#include "ui/parts/style.h"

static void
fill_menu (GtkMenuButton *menu, gpointer receiver)
{
  PpMenuFiller fill = g_object_get_data (G_OBJECT (menu), "pp-fill");

  if (gtk_menu_button_get_popover (menu) == NULL)
    gtk_menu_button_set_popover (menu, g_object_new (GTK_TYPE_POPOVER, "has-arrow", FALSE, NULL));
  gtk_popover_set_child (gtk_menu_button_get_popover (menu), fill (receiver));
}

GtkWidget *
pp_part_menu (const char *text, PpMenuFiller fill, gpointer receiver)
{
  GtkWidget *label = pp_part_line (NULL);
  GtkWidget *menu =
    g_object_new (GTK_TYPE_MENU_BUTTON, "child", label, "always-show-arrow", TRUE, "accessible-role",
                  GTK_ACCESSIBLE_ROLE_GROUP, "valign", GTK_ALIGN_CENTER, NULL);

  gtk_label_set_max_width_chars (GTK_LABEL (label), 24);
  g_object_set_data (G_OBJECT (menu), "pp-fill", fill);
  gtk_menu_button_set_create_popup_func (GTK_MENU_BUTTON (menu), fill_menu, receiver, NULL);
  pp_part_menu_show (menu, text, NULL);
  return menu;
}

void
pp_part_menu_show (GtkWidget *menu, const char *name, const char *choice)
{
  g_autofree char *both = choice != NULL ? g_strdup_printf ("%s: %s", name, choice) : NULL;

  gtk_label_set_text (GTK_LABEL (gtk_menu_button_get_child (GTK_MENU_BUTTON (menu))),
                      choice != NULL ? choice : name);
  gtk_widget_set_tooltip_text (menu, both);
  /* The button inside, which has the focus, takes its name from this. */
  gtk_accessible_update_property (GTK_ACCESSIBLE (menu), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                  both != NULL ? both : name, -1);
  pp_part_set_style (menu, "chosen", choice != NULL);
}

GtkWidget *
pp_part_menu_entry (const char *text, PpChoiceFunc chosen, gpointer receiver, guint index)
{
  GtkWidget *label = pp_part_line (NULL);
  GtkWidget *button = g_object_new (GTK_TYPE_BUTTON, "child", label, "has-frame", FALSE, NULL);

  g_object_set (label, "label", text, "max-width-chars", 40, NULL);
  return pp_part_offer (pp_part_named (pp_part_styled (button, "entry"), text), chosen, receiver, index);
}

GtkWidget *
pp_part_menu_entries (const char *const *titles, PpChoiceFunc chosen, gpointer receiver)
{
  GtkWidget *list = pp_part_down (0, NULL);

  for (guint i = 0; titles[i] != NULL; i++)
    gtk_box_append (GTK_BOX (list), pp_part_menu_entry (_ (titles[i]), chosen, receiver, i));
  return list;
}

GtkWidget *
pp_part_menu_scroller (GtkWidget *list)
{
  return g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child",
                       g_object_new (GTK_TYPE_VIEWPORT, "child", list, "scroll-to-focus", TRUE, NULL),
                       "hscrollbar-policy", GTK_POLICY_NEVER, "propagate-natural-width", TRUE,
                       "propagate-natural-height", TRUE, "max-content-height", 520, NULL);
}
