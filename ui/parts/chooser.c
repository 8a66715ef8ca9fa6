#include "ui/parts/chooser.h"

#include "ui/parts/accessible.h"

GtkWidget *
pp_part_chooser (const char *accessible_name)
{
  GtkWidget *chooser = gtk_drop_down_new (G_LIST_MODEL (gtk_string_list_new (NULL)), NULL);

  gtk_widget_set_valign (chooser, GTK_ALIGN_CENTER);
  return pp_part_named (chooser, accessible_name);
}

const char *
pp_part_get_choice (GtkWidget *chooser)
{
  GtkStringObject *item = gtk_drop_down_get_selected_item (GTK_DROP_DOWN (chooser));

  return item != NULL ? gtk_string_object_get_string (item) : NULL;
}

void
pp_part_choose (GtkWidget *chooser, const char *choice)
{
  GListModel *list = gtk_drop_down_get_model (GTK_DROP_DOWN (chooser));

  for (guint i = 0; i < g_list_model_get_n_items (list); i++)
    if (g_strcmp0 (gtk_string_list_get_string (GTK_STRING_LIST (list), i), choice) == 0)
      {
        gtk_drop_down_set_selected (GTK_DROP_DOWN (chooser), i);
        return;
      }
}

void
pp_part_set_choices (GtkWidget *chooser, const char *const *choices)
{
  GListModel *list = gtk_drop_down_get_model (GTK_DROP_DOWN (chooser));
  const char *const *shown = g_object_get_data (G_OBJECT (chooser), "choices");
  g_autofree char *choice = g_strdup (pp_part_get_choice (chooser));

  if (shown != NULL && g_strv_equal (shown, choices))
    return;
  g_object_set_data_full (G_OBJECT (chooser), "choices", g_strdupv ((char **) choices),
                          (GDestroyNotify) g_strfreev);
  g_object_freeze_notify (G_OBJECT (chooser));
  gtk_string_list_splice (GTK_STRING_LIST (list), 0, g_list_model_get_n_items (list), choices);
  pp_part_choose (chooser, choice);
  g_object_thaw_notify (G_OBJECT (chooser));
}
