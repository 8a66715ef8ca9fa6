#include "ui/parts/accessible.h"

GtkWidget *
pp_part_named (GtkWidget *widget, const char *accessible_name)
{
  if (GTK_IS_DROP_DOWN (widget) || GTK_IS_MENU_BUTTON (widget))
    pp_name_inner_button (widget, accessible_name);
  gtk_accessible_update_property (GTK_ACCESSIBLE (widget), GTK_ACCESSIBLE_PROPERTY_LABEL, accessible_name,
                                  -1);
  return widget;
}

GtkWidget *
pp_part_described (GtkWidget *widget, const char *accessible_description)
{
  gtk_accessible_update_property (GTK_ACCESSIBLE (widget), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                  accessible_description, -1);
  return widget;
}
