/* The highest and lowest light of a steady field, without what noise would add to them. */
#pragma once

#include "core/waveform/signal/tones.h"

typedef struct
{
  double low;
  double high;
  double noise; /* per sample */
} PpExtremes;

/* `spectrum` is that of `waveform`. */
PpExtremes pp_extremes_find (const PpWaveform *waveform, const PpTones *spectrum);
