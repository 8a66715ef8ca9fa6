/* Plots, for the window, a page or a file. Any thread may draw one; they take turns. */
#pragma once

#include "core/record/record.h"
#include "core/statistics/chart.h"
#include "core/statistics/lot.h"
#include "core/waveform/edge.h"
#include "core/waveform/waveform.h"

#include <cairo.h>

/* The most units in one plot. */
#define PP_PLOT_MAX_UNITS 6

typedef struct PpPlotKind PpPlotKind;

typedef struct
{
  double low, high;
} PpRange;

/* It borrows its data. One with nothing to show draws a few words that say so. */
typedef struct
{
  const PpPlotKind *kind;
  gconstpointer data;
  int from_code, to_code; /* of pp_plot_transition */

  /* The caller may set these two. */
  const GPtrArray
    *others;    /* more PpRecord for a record's plot: overlaid, or side by side for maps and tables */
  PpRange zoom; /* the part of the x axis to show, if low < high and the plot can zoom */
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
  double from_s, to_s; /* the part to show where the plot has no `zoom`; all of it unless from_s < to_s */
} PpTrace;

/* Of a record. They read its `serial`, `simulated`, `bits`, items and measurements, so a file's readings can
 * be shown through a record that has no more. */
PpPlot pp_plot_chromaticity (const PpRecord *record); /* CIE 1931, with each color in its tolerance box */
PpPlot pp_plot_points (const PpRecord *record);       /* the luminance of white over the active area */
PpPlot pp_plot_transitions (const PpRecord *record);  /* the gray-to-gray matrix, in ms */
PpPlot pp_plot_transition (const PpRecord *record, int from_code, int to_code); /* one cell's waveform */
PpPlot pp_plot_gamma (const PpRecord *record);
PpPlot pp_plot_spectrum (const PpRecord *record);
PpPlot pp_plot_viewing_angle (const PpRecord *record);
PpPlot pp_plot_warm_up (const PpRecord *record);
PpPlot pp_plot_timeline (const PpRecord *record);

/* Whether a plot of gamma, spectrum, viewing angle or warm-up has anything to show. FALSE for any other. */
gboolean pp_plot_has_curves (PpPlot plot);

/* Light against time in ms, with each edge's threshold crossings and time. */
PpPlot pp_plot_trace (const PpTrace *trace);

/* Of many units. */
PpPlot pp_plot_chart (const PpChart *chart); /* the trend with its control limits, over the ranges */
PpPlot pp_plot_histogram (const PpSeries *series);
PpPlot pp_plot_stations (const PpSeries *series);
PpPlot pp_plot_pareto (const PpLot *lot);
PpPlot pp_plot_white_points (const PpLot *lot);

/* Draws from (0, 0) to (width, height) and paints no background. The context is left as it was. */
void pp_plot_draw (PpPlot plot, PpPlotStyle style, cairo_t *cr, double width, double height);

/* PNG, SVG or PDF, or its numbers as CSV, by the path's extension. The size is in pixels for PNG and
 * otherwise in points. The CSV has all the numbers, whatever the zoom. */
gboolean pp_plot_save (PpPlot plot, PpPlotStyle style, const char *path, int width, int height,
                       GError **error);
