#include "ui/setup/editing/group-list.h"

#include "core/settings/ini-edit.h"

#define ROWS_AT_A_TIME 2

typedef struct
{
  GtkListBox *list;
  PpDraft *draft;
  PpGroupRows maker;
  GHashTable *rows; /* from a group's title, in lower case */
  guint idle;
} Binding;

static void
binding_free (gpointer data)
{
  Binding *self = data;

  g_clear_handle_id (&self->idle, g_source_remove);
  g_hash_table_unref (self->rows);
  g_object_unref (self->draft);
  g_free (self);
}

static gboolean
drop_if_gone (gpointer title, gpointer row, gpointer data)
{
  const Binding *self = data;
  const PpIni *ini = pp_draft_get_ini (self->draft);
  gboolean gone = ini == NULL || pp_ini_edit_find_group (ini, title) == NULL;

  if (gone)
    gtk_list_box_remove (self->list, row);
  return gone;
}

static void
put_at (const Binding *self, GtkWidget *row, int position)
{
  g_autoptr (GtkWidget) kept = g_object_ref_sink (row);

  if (gtk_list_box_row_get_index (GTK_LIST_BOX_ROW (row)) == position)
    return;
  if (gtk_widget_get_parent (row) != NULL)
    gtk_list_box_remove (self->list, row);
  gtk_list_box_insert (self->list, kept, position);
}

static gboolean
update (gpointer data)
{
  Binding *self = data;
  const PpIni *ini = pp_draft_get_ini (self->draft);
  int allowance = ROWS_AT_A_TIME;
  int position = 0;

  g_hash_table_foreach_remove (self->rows, drop_if_gone, self);
  for (guint i = 0; ini != NULL && i < ini->groups->len; i++)
    {
      const PpIniGroup *group = ini->groups->pdata[i];
      g_autofree char *spelled = pp_ini_edit_get_title (group);
      g_autofree char *title = g_ascii_strdown (spelled, -1);
      GtkWidget *row = g_hash_table_lookup (self->rows, title);

      if (self->maker.kind != NULL && !g_str_equal (group->kind, self->maker.kind))
        continue;
      if (row == NULL && allowance-- == 0)
        return G_SOURCE_CONTINUE;
      if (row == NULL)
        row = self->maker.row_new (group, self->maker.data);
      g_hash_table_insert (self->rows, g_steal_pointer (&title), row);
      put_at (self, row, position++);
      if (self->maker.row_update != NULL)
        self->maker.row_update (row, group, self->maker.data);
    }
  self->idle = 0;
  return G_SOURCE_REMOVE;
}

static void
schedule (GtkWidget *list)
{
  Binding *self = g_object_get_data (G_OBJECT (list), "groups");

  if (gtk_widget_get_mapped (list) && self->idle == 0)
    self->idle = g_idle_add (update, self);
}

void
pp_group_list_bind (GtkListBox *list, PpDraft *draft, PpGroupRows rows)
{
  Binding self = { list, g_object_ref (draft), rows,
                   g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL) };

  g_object_set_data_full (G_OBJECT (list), "groups", g_memdup2 (&self, sizeof self), binding_free);
  gtk_list_box_set_selection_mode (list, GTK_SELECTION_NONE);
  g_signal_connect_after (list, "map", G_CALLBACK (schedule), NULL);
  pp_signal_forward (draft, "changed", G_CALLBACK (schedule), list);
}
