#include "core/statistics/sampling.h"

#include "core/store/query-results.h"

#include <math.h>

static gboolean
is_same_limit (double a, double b)
{
  return a == b || (isnan (a) && isnan (b));
}

static void
add_value (PpSeries *series, const PpItem *item)
{
  double value = item != NULL ? item->value : NAN;

  g_array_append_val (series->values, value);
  if (item == NULL)
    return;
  series->failed += item->verdict == PP_ITEM_FAIL ? 1 : 0;
  series->lower_bounds += item->bound == PP_BOUND_AT_LEAST ? 1 : 0;
  series->limits_changed |= !is_same_limit (item->limits.min, series->item->limits.min)
                            || !is_same_limit (item->limits.max, series->item->limits.max);
}

static gboolean
add_row (const PpResultRow *row, gpointer user_data, GError **error)
{
  PpLot *lot = user_data;
  const PpSummary *summary = row->summary;

  /* Readings from a station that was at fault say nothing of the process. */
  if (!pp_summary_is_judged (summary))
    return TRUE;

  PpOrigin origin = { summary->id, g_string_chunk_insert (lot->texts, summary->serial),
                      g_string_chunk_insert_const (lot->texts, summary->station),
                      g_string_chunk_insert_const (lot->texts, summary->operator_name), "" };

  g_array_append_val (lot->origins, origin);
  lot->partial += summary->partial ? 1 : 0;
  g_clear_pointer (&lot->last, g_date_time_unref);
  lot->last = pp_summary_get_started (summary);
  if (lot->first == NULL)
    lot->first = g_date_time_ref (lot->last);
  for (guint i = 0; i < lot->series->len; i++)
    add_value (lot->series->pdata[i], row->column[i]);
  return TRUE;
}

PpLot *
pp_sampling_read_series (PpStore *store, const PpFilter *filter, guint newest, const PpProgress *progress,
                         GError **error)
{
  PpFilter sampled = *filter;

  sampled.attempts = pp_filter_attempts_for_statistics (filter);

  g_autoptr (PpResults) results = pp_results_select (store, &sampled, newest, error);

  if (results == NULL)
    return NULL;

  g_autoptr (PpLot) lot = g_new0 (PpLot, 1);
  const GPtrArray *columns = pp_results_get_columns (results);

  lot->simulated = filter->source == PP_SOURCE_SIMULATED;
  lot->texts = g_string_chunk_new (4096);
  lot->origins = g_array_new (FALSE, FALSE, sizeof (PpOrigin));
  lot->series = g_ptr_array_new_with_free_func ((GDestroyNotify) pp_series_free);
  for (guint i = 0; i < columns->len; i++)
    {
      PpSeries *series = pp_series_new (pp_item_copy (columns->pdata[i]), lot->origins);

      series->simulated = lot->simulated;
      g_ptr_array_add (lot->series, series);
    }
  return pp_results_each_row (results, add_row, lot, progress, error) ? g_steal_pointer (&lot) : NULL;
}
