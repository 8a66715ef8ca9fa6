#include "core/sequencer/sequencer.h"

#include "core/base/clock-tap.h"
#include "core/items/method.h"
#include "core/record/verdict.h"
#include "core/sequencer/conclusion.h"
#include "core/sequencer/motion/motion.h"
#include "core/sequencer/motion/viewing.h"
#include "core/sequencer/power/loads.h"
#include "core/sequencer/power/power.h"
#include "core/sequencer/prepare/ability.h"
#include "core/sequencer/prepare/calibrations.h"
#include "core/sequencer/prepare/climate.h"
#include "core/sequencer/prepare/fitness.h"
#include "core/sequencer/prepare/prepare.h"
#include "core/sequencer/response/pace.h"
#include "core/sequencer/response/transitions.h"
#include "core/sequencer/run/pictures.h"
#include "core/sequencer/stills/flicker-captures.h"
#include "core/sequencer/stills/stills.h"
#include "core/sequencer/stills/warm-up.h"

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

      pp_run_announce_item (run, run->record->items->pdata[i]);
      pp_method_request (run->model, spec, run->measurements);
      pp_method_request (run->model, spec, own);
      possible =
        possible && pp_ability_check (run, own, purpose) && pp_ability_check_range (run, spec, purpose);
    }
  return possible;
}

static gboolean
measure_waveforms (PpRun *run)
{
  if (!pp_measurements_have_waveforms (run->measurements))
    return TRUE;
  return pp_motion_bring (run, pp_bench_waveform_probe (run->bench), PP_CENTER, NULL)
         && pp_flicker_captures_measure (run) && !pp_run_is_stopped (run) && pp_transitions_measure (run)
         && !pp_run_is_stopped (run);
}

static gboolean
measure (PpRun *run, const PpOrder *order, gboolean is_production)
{
  g_autoptr (PpBacklightReference) reference = NULL;

  if (!request_measurements (run) || !pp_fitness_check_dates (run)
      || (is_production && !pp_fitness_check_golden (run)) || !pp_viewing_read_table (run, order->serial)
      || !pp_calibrations_load (run, &reference))
    return FALSE;

  /* A trace is replayed with another store, and must be paced as it was recorded. */
  if (!pp_clock_is_tapped (run->bench->clock))
    pp_pace_recall (run);

  g_autoptr (GPtrArray) probes = pp_prepare_list_probes (run);

  if (!pp_prepare_instruments (run, probes) || !pp_calibrations_apply (run, probes, reference))
    return FALSE;
  pp_climate_record (run);
  return pp_warm_up_measure (run, order->plan) && pp_stills_measure (run) && measure_waveforms (run)
         && pp_viewing_measure (run) && pp_loads_measure (run);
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

  pp_conclusion_check_power (&run);
  /* Even a run that was refused puts off what a crash left on. */
  pp_power_check_off (&run);
  pp_power_down (&run);
  pp_run_leave_panel_black (&run);
  pp_motion_park (&run);
  if (!begun)
    return NULL;
  pp_conclusion_draw (&run, completed);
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
