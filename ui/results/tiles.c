#include "ui/results/tiles.h"

#include "ui/parts/accessible.h"
#include "ui/parts/labels.h"
#include "ui/parts/layout.h"
#include "ui/parts/style.h"

GtkWidget *
pp_tiles_new (const char *const *titles)
{
  GtkWidget *row = pp_part_styled (pp_part_styled (pp_part_across (0, NULL), "card"), "tiles");
  GtkWidget *sign = g_object_new (GTK_TYPE_LABEL, "label", _ ("SIMULATED"), "valign", GTK_ALIGN_CENTER, NULL);
  GtkWidget *remark = pp_part_label ("", "dim-label");

  for (gsize i = 0; titles[i] != NULL; i++)
    {
      GtkWidget *title = pp_part_line ("field-name");
      GtkWidget *figure = pp_part_described (pp_part_line ("figure"), _ (titles[i]));

      g_object_set (title, "label", _ (titles[i]), "hexpand", TRUE, NULL);
      gtk_box_append (GTK_BOX (row), pp_part_down (0, PP_CHILDREN (title, figure)));
    }
  g_object_set (remark, "ellipsize", PANGO_ELLIPSIZE_END, "lines", 2, "hexpand", TRUE, NULL);
  return pp_part_down (
    6, PP_CHILDREN (row, pp_part_across (8, PP_CHILDREN (pp_part_styled (sign, "sign"), remark))));
}

void
pp_tiles_show (GtkWidget *tiles, const char *const *values)
{
  for (GtkWidget *tile = gtk_widget_get_first_child (gtk_widget_get_first_child (tiles)); tile != NULL;
       tile = gtk_widget_get_next_sibling (tile))
    gtk_label_set_text (GTK_LABEL (gtk_widget_get_last_child (tile)), *values++);
}

void
pp_tiles_remark (GtkWidget *tiles, gboolean simulated, const char *text, const PpLot *lot)
{
  GtkWidget *line = gtk_widget_get_last_child (tiles);
  g_auto (GStrv) caveats = lot != NULL ? pp_lot_list_caveats (lot) : NULL;
  g_autofree char *joined = caveats != NULL ? g_strjoinv (" ", caveats) : NULL;
  g_autofree char *all = g_strstrip (g_strjoin (" ", text != NULL ? text : "", joined, NULL));

  gtk_widget_set_visible (gtk_widget_get_first_child (line), simulated);
  g_object_set (gtk_widget_get_last_child (line), "label", all, "tooltip-text", all, NULL);
  gtk_widget_set_visible (line, simulated || *all != '\0');
}
