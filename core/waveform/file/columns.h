/* Finds the time base and the signals in a recording's first rows. For waveform-file.c. */
#pragma once

#include "core/table/table.h"

#define PP_WAVEFORM_MAX_COLUMNS 64

typedef struct
{
  int time;                /* the column that times or counts the samples, or -1 */
  double seconds_per_unit; /* of that column, or without one of a row; not above 0 if the file does not say */
  double origin_s;         /* the time of unit 0 */
  double stated_interval_s; /* the header's, or 0 */
  int signals[PP_WAVEFORM_MAX_COLUMNS];
  int n_signals;
} PpWaveformColumns;

gboolean pp_waveform_columns_find (const PpTable *table, PpWaveformColumns *columns, GError **error);
