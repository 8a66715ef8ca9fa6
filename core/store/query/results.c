#include "core/store/query/results.h"

#include "core/store/query/builder.h"
#include "core/store/tables/record-tables.h"

static PpLayout *
layout_new (gint64 newest_id, guint rank, const char *hash)
{
  PpLayout layout = { newest_id, rank, g_ptr_array_new_with_free_func ((GDestroyNotify) pp_item_free), NULL,
                      g_strdup (hash) };

  return g_memdup2 (&layout, sizeof layout);
}

static void
layout_free (gpointer data)
{
  PpLayout *layout = data;

  g_ptr_array_unref (layout->items);
  g_free (layout->column);
  g_free (layout->hash);
  g_free (layout);
}

void
pp_results_free (PpResults *self)
{
  g_array_unref (self->ids);
  g_hash_table_unref (self->layouts);
  g_ptr_array_unref (self->columns);
  layout_free (self->no_items);
  g_free (self);
}

static void
take_result (PpStatement *row, gpointer data)
{
  PpResults *self = data;
  gint64 id = pp_statement_integer (row, 0);
  const char *hash = pp_statement_text (row, 1);

  g_array_append_val (self->ids, id);
  if (hash != NULL && !g_hash_table_contains (self->layouts, hash))
    g_hash_table_insert (self->layouts, g_strdup (hash), layout_new (id, self->ids->len, hash));
}

static gboolean
has_same_id (gconstpointer a, gconstpointer b)
{
  return g_str_equal (((const PpItem *) a)->id, ((const PpItem *) b)->id);
}

static int
compare_layouts (gconstpointer a, gconstpointer b)
{
  return (int) ((const PpLayout *) a)->rank - (int) ((const PpLayout *) b)->rank;
}

static void
add_columns (PpResults *self, const PpLayout *layout)
{
  for (guint i = 0; i < layout->items->len; i++)
    {
      PpItem *item = layout->items->pdata[i];

      g_clear_pointer (&item->detail, g_free);
      pp_item_set_not_measured (item, NULL);
      if (!g_ptr_array_find_with_equal_func (self->columns, item, has_same_id, NULL))
        g_ptr_array_add (self->columns, pp_item_copy (item));
    }
}

static void
map_columns (gpointer data, gpointer results)
{
  const GPtrArray *columns = ((PpResults *) results)->columns;
  PpLayout *layout = data;
  guint index = 0;

  layout->column = g_new0 (const PpItem *, columns->len + 1);
  for (guint i = 0; i < columns->len; i++)
    if (g_ptr_array_find_with_equal_func (layout->items, columns->pdata[i], has_same_id, &index))
      layout->column[i] = layout->items->pdata[index];
}

static gboolean
read_layouts (PpResults *self, GError **error)
{
  g_autoptr (GList) layouts = g_list_sort (g_hash_table_get_values (self->layouts), compare_layouts);

  for (const GList *link = layouts; link != NULL; link = link->next)
    {
      const PpLayout *layout = link->data;

      if (!pp_sql_table_read_list (&pp_items_table, self->store, layout->newest_id, layout->items, error))
        return FALSE;
      add_columns (self, layout);
    }
  g_list_foreach (layouts, map_columns, self);
  map_columns (self->no_items, self);
  return TRUE;
}

PpResults *
pp_results_select (PpStore *store, const PpFilter *filter, guint newest, GError **error)
{
  g_autoptr (PpResults) self = g_new (PpResults, 1);
  g_autoptr (PpQuery) query =
    pp_query_new ("SELECT r.id, CASE WHEN o.owner IS NOT NULL THEN r.limits_hash END");

  *self =
    (PpResults){ store, g_array_new (FALSE, FALSE, sizeof (gint64)),
                 g_hash_table_new_full (g_str_hash, g_str_equal, g_free, layout_free),
                 g_ptr_array_new_with_free_func ((GDestroyNotify) pp_item_free), layout_new (0, 0, "") };
  pp_query_add_filter (query, "", filter);
  g_string_append (query->sql, " ORDER BY r.started_utc DESC, r.id DESC");
  if (newest > 0)
    g_string_append_printf (query->sql, " LIMIT %u", newest);
  if (!pp_query_run (query, store, take_result, self, error) || !read_layouts (self, error))
    return NULL;
  return g_steal_pointer (&self);
}

guint
pp_results_get_count (const PpResults *self)
{
  return self->ids->len;
}

const GPtrArray *
pp_results_get_columns (const PpResults *self)
{
  return self->columns;
}

gboolean
pp_results_each_record (PpResults *self, PpRecordFunc func, gpointer user_data, const PpProgress *progress,
                        GError **error)
{
  guint count = self->ids->len;

  for (guint done = 0; done < count; done++)
    {
      g_autoptr (PpRecord) record =
        pp_progress_step (progress, done, count, error)
          ? pp_store_get_record (self->store, g_array_index (self->ids, gint64, count - 1 - done), error)
          : NULL;

      if (record == NULL || !func (record, user_data, error))
        return FALSE;
    }
  return pp_progress_step (progress, count, count, error);
}

gboolean
pp_store_each_record (PpStore *self, const PpFilter *filter, PpRecordFunc func, gpointer user_data,
                      GError **error)
{
  g_autoptr (PpResults) results = pp_results_select (self, filter, 0, error);

  return results != NULL && pp_results_each_record (results, func, user_data, NULL, error);
}
