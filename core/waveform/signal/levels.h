/* The range, mean and slope of a stretch of samples. */
#pragma once

#include "core/waveform/waveform.h"

typedef struct
{
  double low;
  double high;
  double quantum; /* the smallest change between neighbors; 0 when there is none */
} PpSampleRange;

/* A least-squares line against the position in samples. */
typedef struct
{
  double middle; /* the position at which it has the value `mean` */
  double mean;
  double slope;
  double scatter; /* RMS about the line */
} PpLine;

PpSampleRange pp_levels_range (const PpWaveform *waveform);

/* Needs one sample or more. */
PpLine pp_levels_line (const PpWaveform *waveform);

double pp_levels_mean (const PpWaveform *waveform, gsize begin, gsize end);

/* The most by which the samples ever fall back; for a `sign` of -1, rise. */
double pp_levels_largest_drop (const PpWaveform *waveform, double sign);

/* Makes `zero` 0 and `one` 1; everything 0 if they are equal. */
void pp_levels_normalize (PpWaveform *waveform, double zero, double one);
