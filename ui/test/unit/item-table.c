#include "ui/test/unit/item-table.h"

#include "core/items/method.h"
#include "ui/test/unit/item-row.h"

struct _PpItemTable
{
  GtkBox parent_instance;

  GtkBox *rows; /* each is named after its item's id */
};

G_DEFINE_FINAL_TYPE (PpItemTable, pp_item_table, GTK_TYPE_BOX)

static GtkWidget *
add_row (PpItemTable *self)
{
  GtkWidget *row = g_object_new (PP_TYPE_ITEM_ROW, NULL);

  gtk_box_append (self->rows, row);
  return row;
}

static void
fill_row (GtkWidget *row, const PpItem *item)
{
  gtk_widget_set_name (row, item->id);
  pp_item_row_show (PP_ITEM_ROW (row), item);
}

/* Rows are used again, because making them takes longer than a frame. */
static void
show_items (PpItemTable *self, const GPtrArray *items)
{
  GtkWidget *row = gtk_widget_get_first_child (GTK_WIDGET (self->rows));

  for (guint i = 0; i < items->len; i++)
    {
      if (row == NULL)
        row = add_row (self);
      fill_row (row, items->pdata[i]);
      row = gtk_widget_get_next_sibling (row);
    }
  while (row != NULL)
    {
      GtkWidget *spare = row;

      row = gtk_widget_get_next_sibling (row);
      gtk_box_remove (self->rows, spare);
    }
}

void
pp_item_table_show_plan (PpItemTable *self, const PpPlan *plan, const PpModel *model)
{
  g_autoptr (PpSelection) selection = pp_plan_select (plan, model);
  g_autoptr (GPtrArray) items = g_ptr_array_new_with_free_func ((GDestroyNotify) pp_item_free);

  for (guint i = 0; i < selection->items->len; i++)
    g_ptr_array_add (items, pp_method_new_item (selection->items->pdata[i]));
  show_items (self, items);
}

void
pp_item_table_show_record (PpItemTable *self, const PpRecord *record)
{
  show_items (self, record->items);
}

void
pp_item_table_update (PpItemTable *self, const PpItem *item)
{
  GtkWidget *row = gtk_widget_get_first_child (GTK_WIDGET (self->rows));

  while (row != NULL && !g_str_equal (gtk_widget_get_name (row), item->id))
    row = gtk_widget_get_next_sibling (row);
  fill_row (row != NULL ? row : add_row (self), item);
}

static void
pp_item_table_class_init (PpItemTableClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  g_type_ensure (PP_TYPE_ITEM_ROW);
  gtk_widget_class_set_template_from_resource (widget_class, PP_RESOURCE ("test/unit/item-table.ui"));
  gtk_widget_class_bind_template_child (widget_class, PpItemTable, rows);
}

static void
pp_item_table_init (PpItemTable *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
