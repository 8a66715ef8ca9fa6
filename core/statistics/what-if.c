#include "core/statistics/what-if.h"

#include "core/base/error.h"
#include "core/record/verdict.h"
#include "core/statistics/lot.h"
#include "core/store/query-results.h"

#include <math.h>

typedef struct
{
  PpWhatIf *outcome;
  GHashTable *units; /* serial to PpWhatIfUnit, at the last attempt so far */
} Trial;

static void
clear_item (gpointer item)
{
  g_free (((PpWhatIfItem *) item)->item_id);
  g_free (((PpWhatIfItem *) item)->label);
}

static void
clear_unit (gpointer unit)
{
  g_free (((PpWhatIfUnit *) unit)->serial);
}

void
pp_what_if_free (PpWhatIf *self)
{
  g_array_unref (self->items);
  g_array_unref (self->units);
  g_free (self);
}

static PpWhatIfItem *
find_change (const PpWhatIf *self, const char *id)
{
  for (guint i = 0; i < self->items->len; i++)
    if (g_str_equal (g_array_index (self->items, PpWhatIfItem, i).item_id, id))
      return &g_array_index (self->items, PpWhatIfItem, i);
  return NULL;
}

static gboolean
add_change (PpWhatIf *self, const GPtrArray *columns, const PpTrialLimits *trial, GError **error)
{
  if (trial->min > trial->max)
    return pp_fail (error, PP_ERROR_INPUT, "The minimum of %s is above its maximum.", trial->item_id);
  if (find_change (self, trial->item_id) != NULL)
    return pp_fail (error, PP_ERROR_INPUT, "Limits for %s are given twice.", trial->item_id);
  for (guint i = 0; i < columns->len; i++)
    {
      const PpItem *item = columns->pdata[i];

      if (!g_str_equal (item->id, trial->item_id))
        continue;

      PpWhatIfItem change = { g_strdup (item->id),
                              g_strdup (item->label),
                              item->limits,
                              { trial->min, item->limits.typical, trial->max, NAN } };

      g_array_append_val (self->items, change);
      return TRUE;
    }
  return trial->optional
         || pp_fail (error, PP_ERROR_INPUT, "These results have no item '%s'.", trial->item_id);
}

static PpVerdict
judge_again (const PpWhatIf *self, const PpResultRow *row, gboolean tally)
{
  g_autoptr (GPtrArray) items = g_ptr_array_new ();
  g_autoptr (GPtrArray) copies = g_ptr_array_new_with_free_func ((GDestroyNotify) pp_item_free);

  for (guint i = 0; i < row->items->len; i++)
    {
      PpItem *stored = row->items->pdata[i];
      PpWhatIfItem *change = find_change (self, stored->id);
      PpItem *item = change != NULL ? pp_item_copy (stored) : stored;

      g_ptr_array_add (items, item);
      if (change == NULL)
        continue;
      g_ptr_array_add (copies, item);
      item->limits = change->after;
      pp_item_judge (item, item->value, item->bound);
      change->failed_before += tally && stored->verdict == PP_ITEM_FAIL ? 1 : 0;
      change->failed_after += tally && item->verdict == PP_ITEM_FAIL ? 1 : 0;
    }
  /* A FAIL with a reason met a fault as well, so wider limits cannot make it a PASS. */
  return pp_verdict_decide (items, row->summary->verdict == PP_VERDICT_FAIL && *row->summary->reason != '\0',
                            FALSE);
}

static gboolean
add_first_attempt (const PpResultRow *row, gpointer user_data, GError **error)
{
  Trial *trial = user_data;
  PpWhatIf *self = trial->outcome;
  PpWhatIfUnit unit = { row->summary->id, NULL, row->summary->verdict, judge_again (self, row, TRUE) };

  self->before.units++;
  self->before.passed_first += unit.before == PP_VERDICT_PASS;
  self->after.passed_first += unit.after == PP_VERDICT_PASS;
  g_hash_table_insert (trial->units, g_strdup (row->summary->serial), g_memdup2 (&unit, sizeof unit));
  return TRUE;
}

static gboolean
add_later_attempt (const PpResultRow *row, gpointer user_data, GError **error)
{
  Trial *trial = user_data;
  const PpSummary *summary = row->summary;
  PpWhatIfUnit *unit = g_hash_table_lookup (trial->units, summary->serial);

  if (unit != NULL && unit->id != summary->id && pp_summary_is_judged (summary))
    *unit = (PpWhatIfUnit){ summary->id, NULL, summary->verdict, judge_again (trial->outcome, row, FALSE) };
  return TRUE;
}

static void
tally_unit (gpointer serial, gpointer value, gpointer user_data)
{
  PpWhatIf *self = user_data;
  PpWhatIfUnit unit = *(PpWhatIfUnit *) value;

  self->before.passed_last += unit.before == PP_VERDICT_PASS;
  self->after.passed_last += unit.after == PP_VERDICT_PASS;
  if (unit.after == unit.before)
    return;
  self->newly_failed += unit.after == PP_VERDICT_FAIL ? 1 : 0;
  self->newly_passed += unit.after == PP_VERDICT_PASS ? 1 : 0;
  self->undecided += unit.after == PP_VERDICT_ERROR ? 1 : 0;
  unit.serial = g_strdup (serial);
  g_array_append_val (self->units, unit);
}

static int
compare_units (gconstpointer a, gconstpointer b)
{
  return g_strcmp0 (((const PpWhatIfUnit *) a)->serial, ((const PpWhatIfUnit *) b)->serial);
}

/* The units and their last attempts are those of pp_store_yield. */
static gboolean
run_trial (PpWhatIf *self, PpStore *store, PpFilter filter, const GArray *limits, const PpProgress *progress,
           GError **error)
{
  g_autoptr (GHashTable) units = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  Trial trial = { self, units };
  PpFilter retests = { filter.model,           filter.lot,
                       filter.serial,          .serials = filter.serials,
                       .from = filter.from,    .until = filter.until,
                       .source = filter.source };

  filter.attempts = PP_ATTEMPTS_FIRST;

  g_autoptr (PpResults) firsts = pp_results_select (store, &filter, 0, error);
  g_autoptr (PpResults) all = firsts != NULL ? pp_results_select (store, &retests, 0, error) : NULL;

  if (all == NULL)
    return FALSE;
  for (guint i = 0; i < limits->len; i++)
    if (!add_change (self, pp_results_get_columns (all), &g_array_index (limits, PpTrialLimits, i), error))
      return FALSE;
  if (!pp_results_each_row (firsts, add_first_attempt, &trial, progress, error)
      || !pp_results_each_row (all, add_later_attempt, &trial, progress, error))
    return FALSE;
  g_hash_table_foreach (units, tally_unit, self);
  g_array_sort (self->units, compare_units);
  return TRUE;
}

PpWhatIf *
pp_what_if_judge (PpStore *store, const PpFilter *filter, const GArray *limits, const PpProgress *progress,
                  GError **error)
{
  PpFilter settled = filter != NULL ? *filter : (PpFilter){ 0 };
  g_autofree char *model = pp_lot_settle_filter (store, &settled, error);
  g_autoptr (PpWhatIf) self = g_new0 (PpWhatIf, 1);

  self->items = g_array_new (FALSE, FALSE, sizeof (PpWhatIfItem));
  self->units = g_array_new (FALSE, FALSE, sizeof (PpWhatIfUnit));
  g_array_set_clear_func (self->items, clear_item);
  g_array_set_clear_func (self->units, clear_unit);
  settled.model = model;
  if (model == NULL || !run_trial (self, store, settled, limits, progress, error))
    return NULL;
  self->after.units = self->before.units;
  self->before.simulated = self->after.simulated = settled.source == PP_SOURCE_SIMULATED;
  return g_steal_pointer (&self);
}
