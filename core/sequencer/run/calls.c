#include "core/sequencer/run/calls.h"

void
pp_run_note_retry (PpRun *self, const GError *cured)
{
  pp_run_note (self, PP_NOTE_WARNING, "Cured by a retry: %s", cured->message);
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
    pp_run_note_retry (self, first);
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
  if (!pp_run_call (self, probe->instrument, read_meter, reading))
    return FALSE;
  reading->xyz = pp_run_correct (self, probe, reading->xyz);
  return TRUE;
}

PpProbe *
pp_run_probe_for (const PpRun *self, const PpReading *reading)
{
  return pp_bench_find_probe (self->bench, reading->point, reading->kind == PP_READING_SPECTRUM);
}

PpXyz
pp_run_correct (const PpRun *self, const PpProbe *probe, PpXyz xyz)
{
  const PpProbeCorrection *correction = pp_probe_correction_find (self->corrections, probe->name);

  return correction != NULL ? pp_correction_apply (&correction->matrix, xyz) : xyz;
}
