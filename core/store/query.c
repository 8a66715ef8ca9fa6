#include "core/store/query-results.h"
#include "core/store/query-sql.h"
#include "core/store/runs.h"

#include <math.h>

void
pp_summary_free (PpSummary *self)
{
  char *texts[] = { self->uuid,          self->serial,  self->model,  self->plan,        self->lot,
                    self->operator_name, self->station, self->reason, self->failed_items };

  for (gsize i = 0; i < G_N_ELEMENTS (texts); i++)
    g_free (texts[i]);
  g_free (self);
}

gboolean
pp_summary_is_judged (const PpSummary *self)
{
  return self->verdict == PP_VERDICT_PASS || self->verdict == PP_VERDICT_FAIL;
}

GDateTime *
pp_summary_get_started (const PpSummary *self)
{
  g_autoptr (GTimeZone) zone = g_time_zone_new_offset (CLAMP (self->utc_offset_s, -86399, 86399));
  g_autoptr (GDateTime) epoch = g_date_time_new_from_unix_utc (0);
  g_autoptr (GDateTime) utc = g_date_time_add (epoch, self->started_us);

  return g_date_time_to_timezone (utc != NULL ? utc : epoch, zone);
}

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

PpRecord *
pp_store_get_record (PpStore *self, gint64 id, GError **error)
{
  return pp_runs_read_record (self, id, error);
}

static void
take_counts (PpStatement *row, gpointer data)
{
  PpCounts *counts = data;

  counts->attempts = pp_statement_integer (row, 0);
  counts->simulated = pp_statement_integer (row, 1);
  counts->by_verdict[PP_VERDICT_ERROR] = counts->attempts;
  for (int verdict = PP_VERDICT_PASS; verdict <= PP_VERDICT_ABORTED; verdict++)
    {
      counts->by_verdict[verdict] = pp_statement_integer (row, 1 + verdict);
      counts->by_verdict[PP_VERDICT_ERROR] -= counts->by_verdict[verdict];
    }
}

gboolean
pp_store_count (PpStore *self, const PpFilter *filter, PpCounts *counts, GError **error)
{
  g_autoptr (PpQuery) query = pp_query_new ("SELECT count (*), count (CASE WHEN r.simulated = 1 THEN 1 END)");

  for (int verdict = PP_VERDICT_PASS; verdict <= PP_VERDICT_ABORTED; verdict++)
    g_string_append_printf (query->sql, ", count (CASE WHEN o.verdict = '%s' THEN 1 END)",
                            pp_verdict_names[verdict]);
  pp_query_add_filter (query, "", filter);
  return pp_query_run (query, self, take_counts, counts, error);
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
  static const char *const columns[] = { "r.model", "r.lot", "r.station", "i.id" };
  g_autoptr (GStrvBuilder) values = g_strv_builder_new ();
  g_autoptr (PpQuery) query = pp_query_new ("SELECT DISTINCT ");

  g_string_append (query->sql, columns[field]);
  pp_query_add_filter (
    query, field == PP_FIELD_FAILED_ITEM ? "JOIN items i ON i.owner = r.id AND i.verdict = 'FAIL'" : "",
    filter);
  g_string_append (query->sql, " ORDER BY 1");
  return pp_query_run (query, self, take_value, values, error) ? g_strv_builder_end (values) : NULL;
}

gboolean
pp_store_settle_source (PpStore *self, PpFilter *filter, GError **error)
{
  if (filter->source != PP_SOURCE_ANY)
    return TRUE;

  g_autoptr (PpQuery) query = pp_query_new ("SELECT 1");
  gint64 any_real = 0;

  filter->source = PP_SOURCE_REAL;
  pp_query_add_filter (query, "", filter);
  g_string_append (query->sql, " LIMIT 1");
  if (!pp_database_read_number (self, pp_query_prepare (query, self, error), &any_real, error))
    return FALSE;
  filter->source = any_real ? PP_SOURCE_REAL : PP_SOURCE_SIMULATED;
  return TRUE;
}

static void
take_yield (PpStatement *row, gpointer data)
{
  PpYield *yield = data;

  yield->units = pp_statement_integer (row, 0);
  yield->passed_first = pp_statement_integer (row, 1);
  yield->passed_last = pp_statement_integer (row, 2);
}

gboolean
pp_store_yield (PpStore *self, const PpFilter *filter, PpYield *yield, GError **error)
{
  PpFilter firsts = filter != NULL ? *filter : (PpFilter){ 0 };
  g_autoptr (PpQuery) query = pp_query_new (
    "SELECT count (*), count (CASE WHEN o.verdict = 'PASS' THEN 1 END), count (CASE WHEN (SELECT v.verdict");

  if (!pp_store_settle_source (self, &firsts, error))
    return FALSE;
  firsts.attempts = PP_ATTEMPTS_FIRST;
  pp_query_add_same_unit (query, firsts.lot, firsts.until);
  g_string_append (query->sql, " ORDER BY e.started_utc DESC, e.id DESC LIMIT 1) = 'PASS' THEN 1 END)");
  pp_query_add_filter (query, "", &firsts);
  yield->simulated = firsts.source == PP_SOURCE_SIMULATED;
  return pp_query_run (query, self, take_yield, yield, error);
}

double
pp_yield_first_percent (const PpYield *self)
{
  return self->units > 0 ? 100 * (double) self->passed_first / (double) self->units : NAN;
}

double
pp_yield_final_percent (const PpYield *self)
{
  return self->units > 0 ? 100 * (double) self->passed_last / (double) self->units : NAN;
}

gboolean
pp_store_each_record (PpStore *self, const PpFilter *filter, PpRecordFunc func, gpointer user_data,
                      GError **error)
{
  g_autoptr (PpResults) results = pp_results_select (self, filter, 0, error);

  return results != NULL && pp_results_each_record (results, func, user_data, NULL, error);
}
