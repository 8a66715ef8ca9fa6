#include "core/sequencer/capture.h"

#include "core/waveform/flicker.h"
#include "core/waveform/packed.h"

#include <math.h>

#define FLICKER_MS 500
#define FLICKER_WAIT_RESPONSES 20

double
pp_capture_longest_ms (const PpRun *run)
{
  const PpCapabilities *can = &run->bench->waveform->can;

  return 1000 * (double) can->max_samples / can->sample_rate_hz;
}

gboolean
pp_capture_start (PpRun *run, double duration_ms, GError **error)
{
  PpInstrument *meter = run->bench->waveform;
  gsize n_samples =
    MIN ((gsize) ceil (duration_ms / 1000 * meter->can.sample_rate_hz), meter->can.max_samples);

  return pp_instrument_connect (meter, run->cancellable, error)
         && (meter->class->waveform->start_capture (meter, n_samples, run->cancellable, error)
             || pp_instrument_blame (meter, error));
}

PpWaveform *
pp_capture_finish (PpRun *run, GError **error)
{
  PpInstrument *meter = run->bench->waveform;
  PpWaveform *waveform = meter->class->waveform->finish_capture (meter, run->cancellable, error);

  if (waveform == NULL)
    pp_instrument_blame (meter, error);
  return waveform;
}

PpWaveform *
pp_capture_steady (PpRun *run, double duration_ms, GError **error)
{
  PpWaveform *waveform = pp_capture_start (run, duration_ms, NULL) ? pp_capture_finish (run, NULL) : NULL;

  if (waveform == NULL && pp_capture_start (run, duration_ms, error))
    waveform = pp_capture_finish (run, error);
  return waveform;
}

static gboolean
measure_one (PpRun *run, PpCapture *capture)
{
  g_autoptr (GError) error = NULL;
  PpPattern gray = pp_pattern_gray (capture->code);
  PpFlicker flicker;

  pp_run_say (run, "Recording flicker on gray %d", capture->code);
  if (!pp_run_show (run, &gray)
      || !pp_run_wait_ms (run, run->latency_ms + FLICKER_WAIT_RESPONSES * pp_run_expected_response_ms (run)))
    return FALSE;

  g_autoptr (PpWaveform) waveform = pp_capture_steady (run, FLICKER_MS, &error);

  if (pp_run_is_stopped (run))
    return FALSE;
  capture->done = TRUE;
  if (waveform != NULL)
    capture->waveform = pp_waveform_pack (waveform, NULL);
  if (waveform == NULL || !pp_flicker_analyze (waveform, &flicker, &error))
    {
      capture->problem = g_strdup (error->message);
      return TRUE;
    }
  capture->contrast_percent = flicker.contrast_percent;
  capture->jeita_db = flicker.jeita_db;
  capture->vesa_db = flicker.vesa_db;
  capture->frequency_hz = flicker.frequency_hz;
  return TRUE;
}

gboolean
pp_capture_measure_flicker (PpRun *run)
{
  for (guint i = 0; i < run->measurements->captures->len; i++)
    {
      if (!measure_one (run, run->measurements->captures->pdata[i]))
        return FALSE;
      pp_run_update_items (run);
    }
  return TRUE;
}
