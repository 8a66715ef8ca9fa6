#include "core/sequencer/sequencer.h"

#include "core/items/method.h"
#include "core/record/verdict.h"
#include "core/sequencer/calibrations.h"
#include "core/sequencer/capture.h"
#include "core/sequencer/darkness.h"
#include "core/sequencer/pace.h"
#include "core/sequencer/prepare.h"
#include "core/sequencer/stills.h"
#include "core/sequencer/transitions.h"

#define STOPPED "The test was stopped before it ended. Test the unit again."

static char *
copy_text (const char *text)
{
  return g_utf8_make_valid (text != NULL ? text : "", -1);
}

static void
add_notes (PpRecord *record, PpNoteKind kind, const GPtrArray *texts)
{
  for (guint i = 0; i < texts->len; i++)
    pp_record_add_note (record, kind, texts->pdata[i]);
}

static void
describe_order (PpRun *run, const PpOrder *order, const PpSelection *selection)
{
  PpRecord *record = run->record;
  const PpModel *model = order->model;

  record->uuid = g_uuid_string_random ();
  record->serial = copy_text (order->serial);
  record->model = copy_text (model->name);
  record->plan = copy_text (order->plan->name);
  record->lot = copy_text (order->lot);
  record->operator_name = copy_text (order->operator_name);
  record->station = copy_text (run->bench->name);
  record->program_version = g_strdup (PP_VERSION);
  record->started = g_date_time_new_now_local ();
  record->simulated = run->bench->simulated;
  record->partial = selection->partial;
  record->bits = model->geometry.bits;
  record->active_width_mm = model->geometry.width_mm;
  record->active_height_mm = model->geometry.height_mm;
  record->model_text = g_strdup (model->text);
  add_notes (record, PP_NOTE_CONDITION, model->conditions);
  for (guint i = 0; i < selection->items->len; i++)
    {
      const PpItemSpec *spec = selection->items->pdata[i];

      g_ptr_array_add (record->items, pp_method_new_item (spec));
      add_notes (record, PP_NOTE_ASSUMPTION, spec->assumptions);
    }
  add_notes (record, PP_NOTE_ASSUMPTION, model->assumptions);
  for (guint i = 0; i < selection->left_out->len; i++)
    pp_record_add_note (record, PP_NOTE_NOT_TESTED,
                        ((const PpItemSpec *) selection->left_out->pdata[i])->label);
  record->limits_hash = pp_verdict_hash_limits (record->items);
}

static gboolean
request_measurements (PpRun *run)
{
  gboolean possible = run->failure == NULL;

  for (guint i = 0; i < run->specs->len; i++)
    {
      const PpItemSpec *spec = run->specs->pdata[i];
      g_autoptr (PpMeasurements) own = pp_measurements_new ();
      g_autofree char *purpose = g_strdup_printf ("Item %s", spec->id);

      if (run->observer->item != NULL)
        run->observer->item (run->record->items->pdata[i], run->observer->user_data);
      pp_method_request (run->model, spec, run->measurements);
      pp_method_request (run->model, spec, own);
      possible = possible && pp_prepare_check (run, own, purpose);
    }
  return possible;
}

static gboolean
measure (PpRun *run, PpStore *store)
{
  g_autoptr (PpBacklightReference) reference = NULL;

  if (!request_measurements (run) || !pp_calibrations_load (run, store, &reference))
    return FALSE;

  pp_pace_recall (run, store);

  g_autoptr (GPtrArray) probes = pp_prepare_list_probes (run);

  return pp_prepare_instruments (run, probes) && pp_calibrations_apply (run, probes, reference)
         && pp_stills_measure (run) && pp_capture_measure_flicker (run) && !pp_run_is_stopped (run)
         && pp_transitions_measure (run);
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

static void
conclude (PpRun *run, gboolean completed)
{
  PpRecord *record = run->record;
  gboolean stopped = !completed && run->failure == NULL && !run->panel_dark;
  const char *unfinished = run->panel_dark ? PP_PANEL_DARK : run->failure;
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

PpRecord *
pp_sequencer_run (PpBench *bench, PpStore *store, const PpOrder *order, const PpObserver *observer,
                  GCancellable *cancellable, GError **error)
{
  g_autoptr (PpSelection) selection = pp_plan_select (order->plan, order->model);
  g_autoptr (GError) unfit = NULL;
  g_auto (PpRun) run = { 0 };

  pp_run_init (&run, bench, order->model, observer, cancellable);
  run.specs = selection->items;
  run.stop_at_first_failure = order->stop_at_first_failure;
  describe_order (&run, order, selection);
  if (!pp_store_begin_run (store, run.record, error))
    return NULL;
  if (!pp_plan_check (order->plan, order->model, &unfit))
    pp_run_fail (&run, "%s", unfit->message);

  gboolean completed = measure (&run, store);

  pp_run_leave_panel_black (&run);
  conclude (&run, completed);
  run.record->seconds = pp_run_ms_since (&run, run.start_us) / 1000;
  return pp_store_finish_run (store, run.record, error) ? pp_record_ref (run.record) : NULL;
}
