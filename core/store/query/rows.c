/* Reads the values of many results, without their records. */
#include "core/store/query/results.h"
#include "core/store/query/summary.h"
#include "core/store/tables/column.h"

/* Results in one pair of statements: few enough to hold, and enough to hide a network's delay. */
#define BATCH 256

typedef struct
{
  double value;
  int verdict;  /* PpItemVerdict */
  gint64 flags; /* 1 for a lower bound, and 2 for marginal */
} Value;

typedef struct
{
  PpSummary summary;
  const PpLayout *layout; /* NULL if the run began with other limits than any that had ended */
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
  Value value = { .value = pp_statement_real (row, 1), .flags = pp_statement_integer (row, 3) };

  pp_column_find_name (pp_statement_text (row, 2), pp_item_verdict_names, &value.verdict);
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
  const PpLayout *layout =
    slot->n_values > 0 && slot->layout != NULL ? slot->layout : batch->results->no_items;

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
      item->verdict = (PpItemVerdict) value->verdict;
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
