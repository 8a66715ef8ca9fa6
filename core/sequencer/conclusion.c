#include "core/sequencer/conclusion.h"

#include "core/items/method.h"
#include "core/record/verdict.h"
#include "core/sequencer/power/rails.h"
#include "core/sequencer/stills/darkness.h"

#define STOPPED "The test was stopped before it ended. Test the unit again."

/* A unit that lost its power reads dark, or dim, through no fault that the light can prove. */
void
pp_conclusion_check_power (PpRun *run)
{
  g_autofree char *trouble = run->light_seen || run->panel_dark ? pp_rails_find_trouble (run) : NULL;

  if (trouble == NULL)
    return;
  pp_measurements_abandon (run->measurements, trouble);
  pp_run_update_items (run);
  for (guint i = 0; i < run->specs->len; i++)
    {
      const PpItemSpec *spec = run->specs->pdata[i];
      PpItem *item = run->record->items->pdata[i];

      if (item->verdict != PP_ITEM_FAIL || g_str_equal (spec->method->family, "supply"))
        continue;
      pp_item_set_not_measured (item, trouble);
      pp_run_announce_item (run, item);
    }
  run->panel_dark = FALSE;
  g_free (run->failure);
  run->failure = g_steal_pointer (&trouble);
}

static const char *
first_unmeasured_reason (const PpRecord *record)
{
  for (guint i = 0; i < record->items->len; i++)
    {
      const PpItem *item = record->items->pdata[i];

      if (item->reason != NULL)
        return item->reason;
    }
  return NULL;
}

void
pp_conclusion_draw (PpRun *run, gboolean completed)
{
  PpRecord *record = run->record;
  gboolean stopped = !completed && run->failure == NULL && !run->panel_dark;
  const char *unfinished = run->panel_dark && !run->power_stuck ? PP_PANEL_DARK : run->failure;
  g_autofree char *fault = g_strdup (unfinished != NULL ? unfinished : first_unmeasured_reason (record));
  g_autofree char *why_stopped =
    run->first_failure == NULL
      ? g_strdup (STOPPED)
      : g_strdup_printf ("The test stops at the first failure, and %s failed.", run->first_failure->label);

  if (run->panel_dark)
    pp_darkness_fail_unit (run);
  /* A fault that Stop came upon may not have reached an item yet. */
  if (stopped && fault == NULL)
    fault = g_strdup (pp_measurements_first_problem (run->measurements));
  pp_measurements_abandon (run->measurements, unfinished != NULL ? unfinished : why_stopped);
  pp_run_update_items (run);
  record->verdict = pp_verdict_decide (record->items, fault != NULL, stopped);
  if (fault != NULL || stopped)
    record->reason = g_strdup (fault != NULL ? fault : why_stopped);
  for (guint i = 0; i < run->bench->instruments->len; i++)
    {
      const PpInstrument *instrument = run->bench->instruments->pdata[i];

      pp_record_add_instrument (record, instrument->title, instrument->driver, instrument->address,
                                instrument->identity);
    }
}
