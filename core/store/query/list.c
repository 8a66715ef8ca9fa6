/* Pages of summaries, and the names that a filter can choose from. */
#include "core/store/query/summary.h"

static void
take_summary (PpStatement *row, gpointer summaries)
{
  PpSummary summary = pp_query_read_summary (row, NULL);

  g_ptr_array_add (summaries, g_memdup2 (&summary, sizeof summary));
}

static void
take_id (PpStatement *row, gpointer ids)
{
  gint64 id = pp_statement_integer (row, 0);

  g_array_append_val (ids, id);
}

static void
take_failed_item (PpStatement *row, gpointer by_id)
{
  gint64 id = pp_statement_integer (row, 0);
  PpSummary *summary = g_hash_table_lookup (by_id, &id);
  g_autofree char *earlier = summary->failed_items;

  summary->failed_items =
    g_strconcat (earlier, *earlier != '\0' ? ", " : "", pp_statement_text (row, 1), NULL);
}

static gboolean
name_failed_items (PpStore *self, const GArray *ids, const GPtrArray *summaries, GError **error)
{
  g_autoptr (GHashTable) by_id = g_hash_table_new (g_int64_hash, g_int64_equal);
  g_autoptr (PpQuery) query = pp_query_new ("SELECT owner, label FROM items WHERE owner IN ");

  for (guint i = 0; i < summaries->len; i++)
    g_hash_table_insert (by_id, &((PpSummary *) summaries->pdata[i])->id, summaries->pdata[i]);
  pp_query_add_ids (query, (const gint64 *) ids->data, ids->len);
  g_string_append (query->sql, " AND verdict = 'FAIL' ORDER BY owner, position");
  return pp_query_run (query, self, take_failed_item, by_id, error);
}

/* The ids come first, so that the rows before a far page are passed over in the index alone. */
static GPtrArray *
list_summaries (PpStore *self, const PpQuery *id_query, GError **error)
{
  g_autoptr (GArray) ids = g_array_new (FALSE, FALSE, sizeof (gint64));
  g_autoptr (GPtrArray) summaries = g_ptr_array_new_with_free_func ((GDestroyNotify) pp_summary_free);
  g_autoptr (PpQuery) query =
    pp_query_new ("SELECT " PP_QUERY_SUMMARY " FROM " PP_QUERY_RUNS " WHERE r.id IN ");

  if (!pp_query_run (id_query, self, take_id, ids, error))
    return NULL;
  pp_query_add_ids (query, (const gint64 *) ids->data, ids->len);
  g_string_append (query->sql, " ORDER BY r.started_utc DESC, r.id DESC");
  if (!pp_query_run (query, self, take_summary, summaries, error)
      || !name_failed_items (self, ids, summaries, error))
    return NULL;
  return g_steal_pointer (&summaries);
}

GPtrArray *
pp_store_list (PpStore *self, const PpFilter *filter, gint64 offset, guint limit, GError **error)
{
  g_autoptr (PpQuery) query = pp_query_new ("SELECT r.id");

  pp_query_add_filter (query, "", filter);
  g_string_append_printf (query->sql,
                          " ORDER BY r.started_utc DESC, r.id DESC LIMIT %u OFFSET %" G_GINT64_FORMAT, limit,
                          MAX (offset, 0));
  return list_summaries (self, query, error);
}

GPtrArray *
pp_store_list_attempts (PpStore *self, gint64 id, GError **error)
{
  g_autoptr (PpQuery) query =
    pp_query_new ("SELECT e.id FROM runs r JOIN runs e ON e.serial = r.serial AND e.model = r.model"
                  " AND e.simulated = r.simulated WHERE r.id IN ");

  pp_query_add_ids (query, &id, 1);
  return list_summaries (self, query, error);
}

static void
take_value (PpStatement *row, gpointer builder)
{
  const char *text = pp_statement_text (row, 0);
  g_autofree char *valid = g_utf8_make_valid (text != NULL ? text : "", -1);

  if (*valid != '\0')
    g_strv_builder_add (builder, valid);
}

GStrv
pp_store_list_values (PpStore *self, const PpFilter *filter, PpField field, GError **error)
{
  static const char *const columns[] = { "r.model", "r.lot", "r.station", "i.id", "r.serial" };
  g_autoptr (GStrvBuilder) values = g_strv_builder_new ();
  g_autoptr (PpQuery) query = pp_query_new ("SELECT DISTINCT ");

  g_string_append (query->sql, columns[field]);
  pp_query_add_filter (
    query, field == PP_FIELD_FAILED_ITEM ? "JOIN items i ON i.owner = r.id AND i.verdict = 'FAIL'" : "",
    filter);
  g_string_append (query->sql, " ORDER BY 1");
  return pp_query_run (query, self, take_value, values, error) ? g_strv_builder_end (values) : NULL;
}
