#include "core/sequencer/run.h"

#include "core/items/method.h"
#include "core/sequencer/ability.h"
#include "core/sequencer/power.h"
#include "core/sequencer/resting.h"

#include <math.h>

#define USUAL_RESPONSE_MS 12.0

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

PpScope
pp_run_scope (const PpRun *self)
{
  return (PpScope){ self->bench->name, self->model->name, self->bench->simulated };
}

gboolean
pp_run_is_stopped (const PpRun *self)
{
  return self->declined || self->first_failure != NULL || g_cancellable_is_cancelled (self->cancellable);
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
  g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_CANCELLED, "Stopped. Nothing was stored.");
  return FALSE;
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

static gboolean
call_once (PpRun *self, PpInstrument *instrument, PpRunCall call, gpointer data, GError **error)
{
  return pp_instrument_connect (instrument, self->cancellable, error)
         && (call == NULL || call (instrument, data, self->cancellable, error)
             || pp_instrument_blame (instrument, error));
}

gboolean
pp_run_try_call (PpRun *self, PpInstrument *instrument, PpRunCall call, gpointer data, GError **error)
{
  g_autoptr (GError) first = NULL;

  if (call_once (self, instrument, call, data, &first))
    return TRUE;
  /* A stage that has hit something must not be sent there again. */
  if (pp_error_is_cancelled (first)
      || (instrument == self->bench->stage.instrument && g_error_matches (first, PP_ERROR, PP_ERROR_DEVICE)))
    {
      g_propagate_error (error, g_steal_pointer (&first));
      return FALSE;
    }
  if (!call_once (self, instrument, call, data, error))
    return FALSE;
  if (call != NULL)
    pp_run_note (self, PP_NOTE_WARNING, "Cured by a retry: %s", first->message);
  return TRUE;
}

gboolean
pp_run_call (PpRun *self, PpInstrument *instrument, PpRunCall call, gpointer data)
{
  g_autoptr (GError) error = NULL;

  return pp_run_try_call (self, instrument, call, data, &error) || pp_run_fail (self, "%s", error->message);
}

static gboolean
read_meter (PpInstrument *meter, gpointer reading, GCancellable *cancellable, GError **error)
{
  return meter->class->meter->start_reading (meter, cancellable, error)
         && meter->class->meter->finish_reading (meter, reading, cancellable, error);
}

gboolean
pp_run_read_probe (PpRun *self, PpProbe *probe, PpMeterReading *reading)
{
  const PpProbeCorrection *correction = pp_probe_correction_find (self->corrections, probe->name);

  if (!pp_run_call (self, probe->instrument, read_meter, reading))
    return FALSE;
  if (correction != NULL)
    reading->xyz = pp_correction_apply (&correction->matrix, reading->xyz);
  return TRUE;
}

PpPattern
pp_run_white (const PpRun *self)
{
  return pp_pattern_gray (pp_full_code (self->model->geometry.bits));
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
pp_run_update_items (PpRun *self)
{
  for (guint i = 0; self->specs != NULL && i < self->specs->len; i++)
    {
      PpItem *item = self->record->items->pdata[i];
      gboolean to_come = item->verdict == PP_ITEM_NOT_MEASURED && item->reason == NULL;

      if (!to_come || !pp_method_evaluate (self->model, self->specs->pdata[i], self->measurements, item))
        continue;
      if (self->observer->item != NULL)
        self->observer->item (item, self->observer->user_data);
      if (self->stop_at_first_failure && self->first_failure == NULL && item->verdict == PP_ITEM_FAIL
          && pp_measurements_progress (self->measurements) < 1)
        self->first_failure = item;
    }
}

double
pp_run_expected_response_ms (const PpRun *self)
{
  double expected_ms = NAN;

  for (guint i = 0; i < self->model->items->len; i++)
    {
      const PpItemSpec *spec = self->model->items->pdata[i];

      if (g_str_equal (spec->method->family, "response"))
        expected_ms =
          fmax (expected_ms, isnan (spec->limits.typical) ? spec->limits.max / 2 : spec->limits.typical);
    }
  return isnan (expected_ms) ? USUAL_RESPONSE_MS : CLAMP (expected_ms, 1, 100);
}

gboolean
pp_run_try_show (PpRun *self, const PpPattern *pattern, GError **error)
{
  PpInstrument *generator = self->bench->generator;
  PpPicture picture = pp_geometry_place (&self->model->geometry, pattern);

  if (!pp_instrument_connect (generator, self->cancellable, error))
    return FALSE;

  gint64 start_us = pp_clock_now_us (self->bench->clock);

  if (!generator->class->generator->show (generator, &picture, self->cancellable, error))
    return pp_instrument_blame (generator, error);
  self->shown_us = pp_clock_now_us (self->bench->clock);
  self->showing_ms = pp_run_ms_since (self, start_us);
  self->shown = *pattern;
  pp_ability_note_rounding (self, pattern);

  g_autofree char *name = pp_pattern_describe (pattern, self->model->geometry.bits);

  pp_run_log (self, PP_SPAN_PATTERN, start_us, name);
  return TRUE;
}

gboolean
pp_run_show (PpRun *self, const PpPattern *pattern)
{
  g_autoptr (GError) first = NULL;
  g_autoptr (GError) second = NULL;

  if (self->no_pictures)
    {
      self->shown_us = pp_clock_now_us (self->bench->clock);
      return TRUE;
    }
  if (pp_run_try_show (self, pattern, &first))
    return TRUE;
  if (pp_run_is_stopped (self))
    return FALSE;
  if (!pp_run_try_show (self, pattern, &second))
    {
      if (!pp_run_is_stopped (self))
        g_hash_table_insert (self->given_up, self->bench->generator, g_strdup (second->message));
      return pp_run_fail (self, "%s", second->message);
    }
  pp_run_note (self, PP_NOTE_WARNING, "Cured by a retry: %s", first->message);
  return TRUE;
}

void
pp_run_leave_panel_black (PpRun *self)
{
  g_autoptr (GError) error = NULL;
  GCancellable *cancellable = g_steal_pointer (&self->cancellable);
  PpPattern black = pp_pattern_gray (0);

  if (self->shown_us != 0 && !g_hash_table_contains (self->given_up, self->bench->generator)
      && !pp_run_try_show (self, &black, NULL) && !pp_run_try_show (self, &black, &error))
    pp_run_note (self, PP_NOTE_WARNING, "The panel could not be left on black: %s", error->message);
  self->cancellable = cancellable;
}

PpProbe *
pp_run_probe_for (const PpRun *self, const PpReading *reading)
{
  return pp_bench_find_probe (self->bench, reading->point, reading->kind == PP_READING_SPECTRUM);
}
