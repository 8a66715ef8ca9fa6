/* What lies where on a plot as it was drawn: for tooltips, clicks and zoom. It needs none of the plot's data.
 * Places are in the units of the drawing, from its top left. */
#pragma once

#include "reports/plots/plot.h"

typedef struct PpPlotMap PpPlotMap;

typedef struct
{
  char *text;  /* plain, for a tooltip: "12.4 ms, 310.2" */
  PpRect area; /* of a cell or a bar; a point's has no size */
  gboolean is_transition;
  int from_code, to_code; /* of a cell of the matrix, for pp_plot_transition */
  gint64 id;              /* of the stored result behind a chart's point or a white point; else 0 */
} PpSpot;

/* pp_plot_draw, which also makes the map. */
PpPlotMap *pp_plot_draw_mapped (PpPlot plot, PpPlotStyle style, cairo_t *cr, double width, double height);
void pp_plot_map_free (PpPlotMap *self);

/* What is under the pointer, or close to it; NULL if nothing is. */
const PpSpot *pp_plot_map_find (const PpPlotMap *self, double x, double y);

/* Waveforms, charts, spectra, gamma and timelines can. */
gboolean pp_plot_map_can_zoom (const PpPlotMap *self);

/* Each gives the plot's next `zoom`, which stays inside its data; { 0, 0 } is all of it. */
PpRange pp_plot_map_zoom_at (const PpPlotMap *self, double x, double factor); /* above 1 goes closer */
PpRange pp_plot_map_zoom_between (const PpPlotMap *self, double from_x, double to_x);
PpRange pp_plot_map_pan (const PpPlotMap *self, double dragged_x);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpPlotMap, pp_plot_map_free)
