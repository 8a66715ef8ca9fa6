/* What a stretch of samples says about its level, its noise and the converter that made it. */
#pragma once

#include "core/waveform/waveform.h"

typedef struct
{
  double low;
  double high;
  double quantum; /* the smallest change between neighbors; 0 when there is none */
} PpRange;

/* A least-squares line against the position in samples. */
typedef struct
{
  double middle; /* the position at which it has the value `mean` */
  double mean;
  double slope;
  double scatter; /* RMS about the line */
} PpLine;

PpRange pp_levels_range (const PpWaveform *waveform);

/* Needs one sample or more. */
PpLine pp_levels_line (const PpWaveform *waveform);

double pp_levels_mean (const PpWaveform *waveform, gsize begin, gsize end);

/* The most by which the samples ever fall back; for a `sign` of -1, rise. */
double pp_levels_largest_drop (const PpWaveform *waveform, double sign);

/* Makes `zero` 0 and `one` 1; everything 0 if they are equal. */
void pp_levels_normalize (PpWaveform *waveform, double zero, double one);

/* The standard deviation of white noise that would make neighbors differ as they do. Steps, slopes and rare
 * spikes do not count. */
double pp_levels_white_noise (const PpWaveform *waveform);

/* The same for means of `block` samples, given per sample, so that slow noise counts too, as do spikes. */
double pp_levels_block_noise (const PpWaveform *waveform, gsize block);

/* Whether samples pile up on the highest or lowest value although two steady parts of the signal show that
 * there would be noise there. */
gboolean pp_levels_look_clipped (const PpWaveform *waveform, const PpWaveform *steady,
                                 const PpWaveform *other_steady);

/* The same for the top of a steady signal, which has no quiet part to compare with: whether the samples below
 * the top take many values, and yet more of them pile up on it than any smooth crest would leave there. */
gboolean pp_levels_look_cut_off (const PpWaveform *waveform);

/* The standard deviation of normal noise, from the sizes of its values. Reorders them. */
double pp_levels_sigma_from_sizes (double *sizes, gsize n);
