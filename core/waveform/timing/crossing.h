/* When a noisy curve that goes from 0 to 1 crosses a level. Positions are in samples. */
#pragma once

#include "core/waveform/waveform.h"

typedef struct
{
  const PpWaveform *fractions;
  gsize onset;  /* the search starts here */
  double noise; /* per sample */
} PpUnitStep;

/* The first crossing that noise cannot explain, found without smoothing. NAN if there is none. */
double pp_crossing_first (const PpUnitStep *curve, double level);

/* Likewise the last one before `position`. */
double pp_crossing_last_before (const PpUnitStep *curve, double level, double position);

/* The crossing near `position` of a parabola fitted to the samples around it. Unlike a moving average, this
 * follows the curve's bend, so it does not stretch the edge. `edge_length` bounds the fit. */
double pp_crossing_refine (const PpUnitStep *curve, double level, double position, double edge_length);
