/* One step on its way to being timed: its curve, and the checks and levels that the time rests on. */
#pragma once

#include "core/waveform/edge.h"
#include "core/waveform/ripple/division.h"
#include "core/waveform/timing/crossing.h"

#define PP_TRANSIT_MAX_NOISE 0.03 /* of the step, at a crossing: 90 % must be told from 100 % */
#define PP_TRANSIT_MIN_LEVEL_SAMPLES 3

/* The edge from 10 to 90 %, which decides its quality whatever thresholds are asked for. In samples. */
typedef struct
{
  double start;
  double end;
  double length;
  double start_constant; /* time constants with which it leaves the old level and nears the new */
  double end_constant;
} PpOutline;

typedef struct
{
  const PpWaveform *light;
  PpWaveform *fractions;
  PpUnitStep curve;
  PpRipple levels;
  PpOutline outline;
  gsize steady_from;
  gboolean ripple_known; /* it was seen across the whole capture */
  gboolean end_known;    /* 1 on the curve is a level that the caller knew */
} PpTransit;

/* Finds the outline on the curve as it is now scaled. FALSE if the curve does not cross its thresholds. */
gboolean pp_transit_outline (PpTransit *work);

/* Makes what is now `before` and `after` on the curve its 0 and 1. */
void pp_transit_rescale (PpTransit *work, double before, double after);

/* Whether noise and ripple let the edge be seen. */
PpEdgeQuality pp_transit_check_signal (PpTransit *work);

/* Scales the curve to its settled levels, or says which of them is not there. */
PpEdgeQuality pp_transit_settle (PpTransit *work);

PpEdgeQuality pp_transit_check_wander (const PpTransit *work);

double pp_transit_overshoot_percent (const PpTransit *work);
