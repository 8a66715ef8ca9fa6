/* Flicker of a steady field. The samples must be zero in the dark. */
#pragma once

#include "core/waveform/waveform.h"

typedef struct
{
  double contrast_percent; /* 100 (max - min) / ((max + min) / 2) */
  double jeita_db;         /* the largest component, weighted as the eye sees it: its RMS over the mean */
  double vesa_db;
  double frequency_hz; /* of that component; 0 if the light is perfectly constant */
} PpFlicker;

/* Fails, with the reason, where the figures could not be right. */
gboolean pp_flicker_analyze (const PpWaveform *waveform, PpFlicker *flicker, GError **error);
