/* Recording with the waveform meter. Errors name the instrument. */
#pragma once

#include "core/sequencer/run/run.h"

double pp_capture_longest_ms (const PpRun *run);

/* Reconnects if need be. A longer duration than the meter can hold is cut to what it can. */
gboolean pp_capture_start (PpRun *run, double duration_ms, GError **error);
PpWaveform *pp_capture_finish (PpRun *run, GError **error);

/* Records whatever is shown, with one retry. */
PpWaveform *pp_capture_steady (PpRun *run, double duration_ms, GError **error);
