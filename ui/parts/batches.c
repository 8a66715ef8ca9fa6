#include "ui/parts/batches.h"

#define ROWS_AT_ONCE 5

typedef struct
{
  gpointer owner;
  PpChoiceFunc fill;
  guint next, count, source;
} Batches;

/* Longer than no time, or several batches would run between two frames. */
#define PAUSE_MS 12

static gboolean
fill_some (gpointer data)
{
  Batches *self = data;

  for (guint i = 0; i < ROWS_AT_ONCE && self->next < self->count; i++)
    self->fill (self->owner, self->next++);
  if (self->next < self->count)
    self->source = g_timeout_add_full (G_PRIORITY_DEFAULT_IDLE, PAUSE_MS, fill_some, self, NULL);
  else
    self->source = 0;
  return G_SOURCE_REMOVE;
}

static void
batches_free (gpointer data)
{
  g_autofree Batches *self = data;

  g_clear_handle_id (&self->source, g_source_remove);
}

void
pp_batches_start (gpointer owner, guint count, PpChoiceFunc fill)
{
  Batches *self = g_memdup2 (&(Batches){ owner, fill, 0, count }, sizeof (Batches));

  g_object_set_data_full (owner, "pp-batches", self, batches_free);
  fill_some (self);
}

GtkWidget *
pp_batches_get_row (GtkWidget *list, guint index, GtkWidget *(*make) (gpointer), gpointer data)
{
  if (gtk_list_box_get_row_at_index (GTK_LIST_BOX (list), (int) index) == NULL)
    gtk_list_box_append (GTK_LIST_BOX (list), make (data));

  GtkWidget *row = GTK_WIDGET (gtk_list_box_get_row_at_index (GTK_LIST_BOX (list), (int) index));

  gtk_widget_show (row);
  return row;
}

void
pp_batches_hide_rows (GtkWidget *list, guint from_index)
{
  GtkListBoxRow *row;

  for (guint i = from_index; (row = gtk_list_box_get_row_at_index (GTK_LIST_BOX (list), (int) i)) != NULL;
       i++)
    gtk_widget_hide (GTK_WIDGET (row));
}
