#include "ui/parts/layout.h"

#include "ui/parts/accessible.h"
#include "ui/parts/labels.h"
#include "ui/parts/style.h"

static GtkWidget *
box_new (GtkOrientation orientation, int spacing, GtkWidget *const *children)
{
  GtkWidget *box = gtk_box_new (orientation, spacing);

  for (gsize i = 0; children != NULL && children[i] != NULL; i++)
    gtk_box_append (GTK_BOX (box), children[i]);
  return box;
}

GtkWidget *
pp_part_across (int spacing, GtkWidget *const *children)
{
  return box_new (GTK_ORIENTATION_HORIZONTAL, spacing, children);
}

GtkWidget *
pp_part_down (int spacing, GtkWidget *const *children)
{
  return box_new (GTK_ORIENTATION_VERTICAL, spacing, children);
}

GtkWidget *
pp_part_spacer (void)
{
  return g_object_new (GTK_TYPE_BOX, "hexpand", TRUE, NULL);
}

/* Not a box, which asks each wrapping label how wide it must be for a given height. A label finds that by
 * laying out its text again and again. */
GtkWidget *
pp_part_columns (int spacing, GtkWidget *const *children)
{
  GtkWidget *grid = g_object_new (GTK_TYPE_GRID, "column-spacing", spacing, "column-homogeneous", TRUE, NULL);

  for (int i = 0; children[i] != NULL; i++)
    gtk_grid_attach (GTK_GRID (grid), children[i], i, 0, 1, 1);
  return grid;
}

GtkWidget *
pp_part_name_beside (const char *name, GtkWidget *control)
{
  return pp_part_across (
    6, PP_CHILDREN (pp_part_styled (gtk_label_new (name), "dim-label"), pp_part_named (control, name)));
}

GtkWidget *
pp_part_name_above (const char *name, GtkWidget *control)
{
  return pp_part_down (3, PP_CHILDREN (pp_part_label (name, "dim-label"), pp_part_named (control, name)));
}

GtkWidget *
pp_part_form (GtkWidget *child)
{
  GtkWidget *viewport =
    g_object_new (GTK_TYPE_VIEWPORT, "child", pp_part_styled (child, "form"), "scroll-to-focus", TRUE, NULL);

  return g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", viewport, "hscrollbar-policy", GTK_POLICY_NEVER,
                       "hexpand", TRUE, "vexpand", TRUE, NULL);
}

GtkWidget *
pp_part_side (GtkWidget *child)
{
  GtkWidget *side = pp_part_form (child);

  gtk_widget_set_hexpand (side, FALSE);
  return pp_part_styled (side, "side");
}
