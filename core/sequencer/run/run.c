#include "core/sequencer/run/run.h"

#include "core/items/method.h"
#include "core/sequencer/power/power.h"
#include "core/sequencer/run/pictures.h"
#include "core/sequencer/run/resting.h"

#define NO_LIGHT_SHARE 0.01 /* of the model's typical white */

void
pp_run_init (PpRun *self, PpBench *bench, PpStore *store, const PpModel *model, const PpObserver *observer,
             GCancellable *cancellable)
{
  static const PpObserver nobody = { 0 };

  *self = (PpRun){
    .bench = bench,
    .store = store,
    .model = model,
    .record = pp_record_new (),
    .observer = observer != NULL ? observer : &nobody,
    .cancellable = cancellable,
    .given_up = g_hash_table_new_full (NULL, NULL, NULL, g_free),
    .latency_ms = bench->latency_ms,
    .start_us = pp_clock_now_us (bench->clock),
  };
  self->measurements = self->record->measurements;
  if (bench->generator != NULL && bench->generator->class->generator->forget != NULL)
    bench->generator->class->generator->forget (bench->generator);
}

void
pp_run_clear (PpRun *self)
{
  if (self->record != NULL)
    pp_power_down (self);
  g_clear_pointer (&self->record, pp_record_unref);
  g_clear_pointer (&self->corrections, g_ptr_array_unref);
  g_clear_pointer (&self->given_up, g_hash_table_unref);
  g_clear_pointer (&self->failure, g_free);
}

gboolean
pp_run_is_stopped (const PpRun *self)
{
  return self->declined || self->first_failure != NULL || g_cancellable_is_cancelled (self->cancellable);
}

gboolean
pp_run_is_dark (const PpRun *self, double cd_m2)
{
  return cd_m2 < NO_LIGHT_SHARE * self->model->typical_white_cd_m2;
}

gboolean
pp_run_fail (PpRun *self, const char *format, ...)
{
  va_list arguments;

  if (self->failure != NULL || pp_run_is_stopped (self))
    return FALSE;
  va_start (arguments, format);
  self->failure = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  return FALSE;
}

gboolean
pp_run_explain (const PpRun *self, GError **error)
{
  if (self->failure != NULL)
    return pp_fail (error, PP_ERROR_DEVICE, "%s", self->failure);
  g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_CANCELLED, PP_STEP_STOPPED);
  return FALSE;
}

gboolean
pp_run_end_step (PpRun *self, gboolean succeeded, GError **error)
{
  pp_power_down (self);
  pp_run_leave_panel_black (self);
  return (succeeded && !self->power_stuck) || pp_run_explain (self, error);
}

void
pp_run_note (PpRun *self, PpNoteKind kind, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_autofree char *text = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  pp_record_add_note (self->record, kind, text);
}

void
pp_run_say (PpRun *self, const char *format, ...)
{
  va_list arguments;

  if (self->observer->progress == NULL)
    return;
  va_start (arguments, format);
  g_autofree char *step = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  self->observer->progress (pp_measurements_progress (self->measurements), step, self->observer->user_data);
}

gint64
pp_run_now_us (const PpRun *self)
{
  return pp_clock_now_us (self->bench->clock);
}

void
pp_run_log (PpRun *self, PpSpanKind kind, gint64 start_us, const char *text)
{
  PpSpan span = { kind, (double) (start_us - self->start_us) / G_USEC_PER_SEC,
                  pp_run_ms_since (self, start_us) / 1000, g_strdup (text) };

  g_ptr_array_add (self->record->timeline, g_memdup2 (&span, sizeof span));
}

gboolean
pp_run_prompt (PpRun *self, const PpPrompt *prompt)
{
  if (self->observer->prompt == NULL)
    return pp_run_fail (self, "There is no operator to ask: \"%s\" Use fixed probes.", prompt->text);

  gint64 start_us = pp_run_now_us (self);
  PpRestKeeper *keeper = pp_rest_keeper_start (self);
  gboolean goes_on = self->observer->prompt (prompt, self->cancellable, self->observer->user_data);

  pp_rest_keeper_stop (keeper);
  self->declined = !goes_on;
  pp_run_log (self, PP_SPAN_MOTION, start_us, "operator");
  return !pp_run_is_stopped (self);
}

gboolean
pp_run_wait_ms (PpRun *self, double duration_ms)
{
  return pp_clock_wait_ms (self->bench->clock, duration_ms, self->cancellable, NULL);
}

double
pp_run_ms_since (const PpRun *self, gint64 time_us)
{
  return (double) (pp_clock_now_us (self->bench->clock) - time_us) / 1000;
}

void
pp_run_announce_item (const PpRun *self, const PpItem *item)
{
  if (self->observer->item != NULL)
    self->observer->item (item, self->observer->user_data);
}

void
pp_run_update_items (PpRun *self)
{
  for (guint i = 0; self->specs != NULL && i < self->specs->len; i++)
    {
      PpItem *item = self->record->items->pdata[i];
      gboolean to_come = item->verdict == PP_ITEM_NOT_MEASURED && item->reason == NULL;

      if (!to_come || !pp_method_evaluate (self->model, self->specs->pdata[i], self->measurements, item))
        continue;
      pp_run_announce_item (self, item);
      if (self->stop_at_first_failure && self->first_failure == NULL && item->verdict == PP_ITEM_FAIL
          && pp_measurements_progress (self->measurements) < 1)
        self->first_failure = item;
    }
}
