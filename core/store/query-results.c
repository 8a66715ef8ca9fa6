#include "core/store/query-results.h"

#include "core/store/query-sql.h"
#include "core/store/record-tables.h"
#include "core/store/runs.h"

/* Results in one pair of statements: few enough to hold, and enough to hide a network's delay. */
#define BATCH 256

/* The items that all results with one limits hash share. Each row's values are put into them in turn. */
typedef struct
{
  gint64 newest_id;
  guint rank; /* 0 for the newest */
  GPtrArray *items;
  const PpItem **column;
  char *hash;
} Layout;

struct PpResults
{
  PpStore *store;
  GArray *ids;         /* gint64, newest first */
  GHashTable *layouts; /* by limits hash */
  GPtrArray *columns;
  Layout *no_items;
};

static Layout *
layout_new (gint64 newest_id, guint rank, const char *hash)
{
  Layout layout = { newest_id, rank, g_ptr_array_new_with_free_func ((GDestroyNotify) pp_item_free), NULL,
                    g_strdup (hash) };

  return g_memdup2 (&layout, sizeof layout);
}

static void
layout_free (gpointer data)
{
  Layout *layout = data;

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
  return (int) ((const Layout *) a)->rank - (int) ((const Layout *) b)->rank;
}

static void
add_columns (PpResults *self, const Layout *layout)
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
  Layout *layout = data;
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
      const Layout *layout = link->data;

      if (!pp_table_read_list (&pp_items_table, self->store, layout->newest_id, layout->items, error))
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
          ? pp_runs_read_record (self->store, g_array_index (self->ids, gint64, count - 1 - done), error)
          : NULL;

      if (record == NULL || !func (record, user_data, error))
        return FALSE;
    }
  return pp_progress_step (progress, count, count, error);
}

typedef struct
{
  double value;
  PpItemVerdict verdict;
  gint64 flags; /* 1 for a lower bound, and 2 for marginal */
} Value;

typedef struct
{
  PpSummary summary;
  const Layout *layout; /* NULL if the run began with other limits than any that had ended */
  guint first_value, n_values;
} Slot;

typedef struct
{
  const PpResults *results;
  GArray *slots, *values; /* both by id */
  GStringChunk *texts;
  guint filling; /* the slot that values go to */
} Batch;

static void
take_slot (PpStatement *row, gpointer data)
{
  Batch *batch = data;
  const char *hash = pp_statement_text (row, PP_QUERY_LIMITS_HASH_COLUMN);
  Slot slot = { .layout = hash != NULL ? g_hash_table_lookup (batch->results->layouts, hash) : NULL };

  slot.summary = pp_query_read_summary (row, batch->texts);
  g_array_append_val (batch->slots, slot);
}

static void
take_value (PpStatement *row, gpointer data)
{
  Batch *batch = data;
  gint64 owner = pp_statement_integer (row, 0);
  Value value = { pp_statement_real (row, 1),
                  (PpItemVerdict) pp_query_read_name (row, 2, pp_item_verdict_names),
                  pp_statement_integer (row, 3) };

  while (batch->filling + 1 < batch->slots->len
         && g_array_index (batch->slots, Slot, batch->filling).summary.id < owner)
    g_array_index (batch->slots, Slot, ++batch->filling).first_value = batch->values->len;
  g_array_index (batch->slots, Slot, batch->filling).n_values++;
  g_array_append_val (batch->values, value);
}

static gboolean
read_batch (Batch *batch, const gint64 *ids, guint count, GError **error)
{
  PpStore *store = batch->results->store;
  g_autoptr (PpQuery) runs =
    pp_query_new ("SELECT " PP_QUERY_SUMMARY " FROM " PP_QUERY_RUNS " WHERE r.id IN ");
  g_autoptr (PpQuery) items =
    pp_query_new ("SELECT owner, value, verdict, lower_bound + 2 * marginal FROM items WHERE owner IN ");

  g_array_set_size (batch->slots, 0);
  g_array_set_size (batch->values, 0);
  g_string_chunk_clear (batch->texts);
  batch->filling = 0;
  pp_query_add_ids (runs, ids, count);
  g_string_append (runs->sql, " ORDER BY r.id");
  pp_query_add_ids (items, ids, count);
  g_string_append (items->sql, " ORDER BY owner, position");
  return pp_query_run (runs, store, take_slot, batch, error)
         && (batch->slots->len == count
             || pp_fail (error, PP_ERROR_STORE, "Results have vanished from %s while it was being read.",
                         pp_store_name (store)))
         && pp_query_run (items, store, take_value, batch, error);
}

static int
compare_id_with_slot (const void *id, const void *slot)
{
  gint64 difference = *(const gint64 *) id - ((const Slot *) slot)->summary.id;

  return (difference > 0) - (difference < 0);
}

static gboolean
give_row (const Batch *batch, gint64 id, PpResultRowFunc func, gpointer user_data, GError **error)
{
  const Slot *slot = bsearch (&id, batch->slots->data, batch->slots->len, sizeof *slot, compare_id_with_slot);
  const Layout *layout = slot->n_values > 0 && slot->layout != NULL ? slot->layout : batch->results->no_items;

  if (layout != batch->results->no_items && layout->items->len != slot->n_values)
    return pp_fail (
      error, PP_ERROR_STORE,
      "In %s, record %s does not have the items that its limits name. Restore it from a backup.",
      pp_store_name (batch->results->store), slot->summary.uuid);
  for (guint i = 0; i < layout->items->len; i++)
    {
      const Value *value = &g_array_index (batch->values, Value, slot->first_value + i);
      PpItem *item = layout->items->pdata[i];

      item->value = value->value;
      item->verdict = value->verdict;
      item->bound = value->flags & 1 ? PP_BOUND_AT_LEAST : PP_BOUND_EXACT;
      item->marginal = (value->flags & 2) != 0;
    }
  return func (&(PpResultRow){ &slot->summary, layout->items, layout->column, layout->hash }, user_data,
               error);
}

gboolean
pp_results_each_row (PpResults *self, PpResultRowFunc func, gpointer user_data, const PpProgress *progress,
                     GError **error)
{
  g_autoptr (GArray) slots = g_array_new (FALSE, FALSE, sizeof (Slot));
  g_autoptr (GArray) values = g_array_new (FALSE, FALSE, sizeof (Value));
  g_autoptr (GStringChunk) texts = g_string_chunk_new (65536);
  Batch batch = { self, slots, values, texts };
  guint count = self->ids->len;

  for (guint done = 0; done < count; done++)
    {
      const gint64 *id = &g_array_index (self->ids, gint64, count - 1 - done);
      guint size = MIN (BATCH, count - done);

      if (!pp_progress_step (progress, done, count, error)
          || (done % BATCH == 0 && !read_batch (&batch, id + 1 - size, size, error))
          || !give_row (&batch, *id, func, user_data, error))
        return FALSE;
    }
  return pp_progress_step (progress, count, count, error);
}
