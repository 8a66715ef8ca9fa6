/* Plots, for the window, a page or a file. Any thread may draw one; they take turns. */
#pragma once

#include "core/record/record.h"
#include "core/waveform/edge.h"
#include "core/waveform/waveform.h"

#include <cairo.h>

typedef struct PpCanvas PpCanvas;

/* It borrows its data. One with nothing to show draws a few words that say so. */
typedef struct
{
  void (*draw) (PpCanvas *canvas, gconstpointer data);
  gconstpointer data;
} PpPlot;

typedef struct
{
  gboolean dark;
  double text_size; /* in the cairo context's units; lines and marks scale with it */
} PpPlotStyle;

typedef struct
{
  const PpWaveform *waveform;
  const GArray *edges; /* PpEdge; may be NULL */
  PpThresholds thresholds;
  double from_s, to_s; /* the part to show; all of it unless from_s < to_s */
} PpTrace;

/* The CIE 1931 diagram, with a close-up of each color in its tolerance box. */
PpPlot pp_plot_chromaticity (const PpRecord *record);

/* The active area in its own aspect, with the luminance of white at each point. */
PpPlot pp_plot_points (const PpRecord *record);

/* The gray-to-gray matrix, in ms. */
PpPlot pp_plot_transitions (const PpRecord *record);

/* Light against time, with each edge's threshold crossings and time. */
PpPlot pp_plot_trace (const PpTrace *trace);

/* Draws from (0, 0) to (width, height) and paints no background. The context is left as it was. */
void pp_plot_draw (PpPlot plot, PpPlotStyle style, cairo_t *cr, double width, double height);

/* PNG, SVG or PDF, by the path's extension. The size is in pixels for PNG and otherwise in points. */
gboolean pp_plot_save (PpPlot plot, PpPlotStyle style, const char *path, int width, int height,
                       GError **error);
