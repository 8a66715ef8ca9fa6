/* Waveforms on one time axis. For this folder only. */
#pragma once

#include "reports/plots/canvas.h"

#define PP_TRACE_HEADINGS "time_ms,light"

void pp_trace_draw_all (PpCanvas *canvas, const PpTrace *traces, const char *const *names, guint count,
                        PpRange zoom);

/* `waveform` may be NULL. */
void pp_trace_tabulate (PpCsv *csv, const PpPlot *plot, const PpWaveform *waveform);
