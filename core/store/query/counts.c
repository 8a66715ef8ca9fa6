/* Counts of verdicts, and yields. */
#include "core/store/query/builder.h"

#include <math.h>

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
  if (!pp_statement_read_number (pp_query_prepare (query, self, error), &any_real, error))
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
