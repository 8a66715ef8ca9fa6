#include "core/sequencer/run/capture.h"

#include <math.h>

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
