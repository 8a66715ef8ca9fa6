#include "core/sequencer/stills/flicker-captures.h"

#include "core/sequencer/response/pace.h"
#include "core/sequencer/run/capture.h"
#include "core/sequencer/run/pictures.h"
#include "core/waveform/flicker.h"
#include "core/waveform/packed.h"

#define FLICKER_WAIT_RESPONSES 20

static gboolean
measure_one (PpRun *run, PpCapture *capture)
{
  g_autoptr (GError) error = NULL;
  PpPattern gray = pp_pattern_gray (capture->code);
  PpFlicker flicker;

  pp_run_say (run, "Recording flicker on gray %d", capture->code);
  if (!pp_run_show (run, &gray)
      || !pp_run_wait_ms (run, run->latency_ms + FLICKER_WAIT_RESPONSES * pp_pace_get (run)->typical_ms))
    return FALSE;

  g_autoptr (PpWaveform) waveform = pp_capture_steady (run, PP_FLICKER_CAPTURE_MS, &error);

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
pp_flicker_captures_measure (PpRun *run)
{
  for (guint i = 0; i < run->measurements->captures->len; i++)
    {
      if (!measure_one (run, run->measurements->captures->pdata[i]))
        return FALSE;
      pp_run_update_items (run);
    }
  return TRUE;
}
