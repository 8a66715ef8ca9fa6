#include "core/sequencer/sequencer.h"

#include "core/items/method.h"
#include "core/record/verdict.h"
#include "core/sequencer/ability.h"
#include "core/sequencer/calibrations.h"
#include "core/sequencer/capture.h"
#include "core/sequencer/climate.h"
#include "core/sequencer/darkness.h"
#include "core/sequencer/fitness.h"
#include "core/sequencer/loads.h"
#include "core/sequencer/motion.h"
#include "core/sequencer/pace.h"
#include "core/sequencer/power.h"
#include "core/sequencer/prepare.h"
#include "core/sequencer/rails.h"
#include "core/sequencer/stills.h"
#include "core/sequencer/transitions.h"
#include "core/sequencer/viewing.h"
#include "core/sequencer/warm-up.h"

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
      possible =
        possible && pp_prepare_check (run, own, purpose) && pp_ability_check_range (run, spec, purpose);
    }
  return possible;
}

static gboolean
measure_waveforms (PpRun *run)
{
  if (run->measurements->transitions->len + run->measurements->captures->len == 0)
    return TRUE;
  return pp_motion_bring (run, pp_bench_waveform_probe (run->bench), PP_CENTER, NULL)
         && pp_capture_measure_flicker (run) && !pp_run_is_stopped (run) && pp_transitions_measure (run)
         && !pp_run_is_stopped (run);
}

static gboolean
measure (PpRun *run, const PpOrder *order, gboolean is_production)
{
  g_autoptr (PpBacklightReference) reference = NULL;

  if (!request_measurements (run) || !pp_fitness_check_dates (run)
      || (is_production && !pp_fitness_check_golden (run)) || !pp_viewing_read_table (run, order->serial)
      || !pp_calibrations_load (run, run->store, &reference))
    return FALSE;

  pp_pace_recall (run, run->store);

  g_autoptr (GPtrArray) probes = pp_prepare_list_probes (run);

  if (!pp_prepare_instruments (run, probes) || !pp_calibrations_apply (run, probes, reference))
    return FALSE;
  pp_climate_record (run);
  return pp_warm_up_measure (run, order->plan) && pp_stills_measure (run) && measure_waveforms (run)
         && pp_viewing_measure (run) && pp_loads_measure (run);
}

/* A unit that lost its power reads dark, or dim, through no fault that the light can prove. */
static void
check_that_power_held (PpRun *run)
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
      if (run->observer->item != NULL)
        run->observer->item (item, run->observer->user_data);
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

static void
conclude (PpRun *run, gboolean completed)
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

static PpRecord *
run_order (PpBench *bench, PpStore *store, const PpOrder *order, gboolean is_production,
           const PpObserver *observer, GCancellable *cancellable, GError **error)
{
  g_autoptr (PpSelection) selection = pp_plan_select (order->plan, order->model);
  g_autoptr (GError) unfit = NULL;
  g_auto (PpRun) run = { 0 };

  pp_run_init (&run, bench, store, order->model, observer, cancellable);
  run.specs = selection->items;
  run.stop_at_first_failure = order->stop_at_first_failure;
  describe_order (&run, order, selection);

  gboolean begun = !is_production || pp_store_begin_run (store, run.record, error);

  if (!pp_plan_check (order->plan, order->model, &unfit))
    pp_run_fail (&run, "%s", unfit->message);

  gboolean completed = begun && measure (&run, order, is_production);

  check_that_power_held (&run);
  /* Even a run that was refused puts off what a crash left on. */
  pp_power_check_off (&run);
  pp_power_down (&run);
  pp_run_leave_panel_black (&run);
  pp_motion_park (&run);
  if (!begun)
    return NULL;
  conclude (&run, completed);
  run.record->seconds = pp_run_ms_since (&run, run.start_us) / 1000;
  return !is_production || pp_store_finish_run (store, run.record, error) ? pp_record_ref (run.record) : NULL;
}

PpRecord *
pp_sequencer_run (PpBench *bench, PpStore *store, const PpOrder *order, const PpObserver *observer,
                  GCancellable *cancellable, GError **error)
{
  return run_order (bench, store, order, TRUE, observer, cancellable, error);
}

PpRecord *
pp_sequencer_measure (PpBench *bench, PpStore *store, const PpOrder *order, const PpObserver *observer,
                      GCancellable *cancellable)
{
  return run_order (bench, store, order, FALSE, observer, cancellable, NULL);
}
