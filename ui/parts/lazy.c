#include "ui/parts/lazy.h"

#define LAZY_TURNS 64

static gboolean
fill_place (gpointer place)
{
  PpPartBuilder build = g_object_get_data (place, "build");

  if (adw_bin_get_child (place) == NULL && gtk_widget_get_mapped (place))
    adw_bin_set_child (place, build (g_object_get_data (place, "data")));
  return G_SOURCE_REMOVE;
}

/* Idle sources of one priority run in one turn of the main loop. These each get a turn, with drawing between.
 */
static void
on_lazy_map (GtkWidget *place)
{
  GObject *display = G_OBJECT (gtk_widget_get_display (place));
  int turn = (GPOINTER_TO_INT (g_object_get_data (display, "lazy-turn")) + 1) % LAZY_TURNS;

  g_object_set_data (display, "lazy-turn", GINT_TO_POINTER (turn));
  g_idle_add_full (G_PRIORITY_DEFAULT_IDLE + turn, fill_place, g_object_ref (place), g_object_unref);
}

GtkWidget *
pp_part_lazy (PpPartBuilder build, gpointer data)
{
  GtkWidget *place = g_object_new (ADW_TYPE_BIN, "hexpand", TRUE, NULL);

  g_object_set_data (G_OBJECT (place), "data", data);
  g_object_set_data (G_OBJECT (place), "build", build);
  g_signal_connect_after (place, "map", G_CALLBACK (on_lazy_map), NULL);
  return place;
}
