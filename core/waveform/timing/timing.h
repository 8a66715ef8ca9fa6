/* Times one step between its settled levels, or says why that cannot be done. */
#pragma once

#include "core/waveform/edge.h"
#include "core/waveform/steps/steps.h"

typedef struct
{
  PpThresholds thresholds;
  double ripple_hz;          /* 0 unless it is known */
  const double *level_after; /* NULL unless it is known */
} PpTimingOptions;

typedef struct
{
  PpEdge edge;
  double settled_s; /* from here on the light was at the new level; NAN if refused */
} PpTiming;

/* `curve`, if not NULL, receives the light that was timed, with any ripple divided out, unless the step was
 * refused before that. */
PpTiming pp_timing_measure (const PpWaveform *waveform, const PpStep *step, const PpTimingOptions *options,
                            PpWaveform **curve);
