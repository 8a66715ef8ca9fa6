/* Shows a plot, which is drawn on a thread. Pointer and keys read its values and zoom it.
 *
 * Signals:
 *   drawn ()
 *   spot-activated (const PpSpot *) */
#pragma once

#include "reports/plots/map.h"
#include "ui/results/inquiry.h"

#define PP_TYPE_PLOT_AREA (pp_plot_area_get_type ())
G_DECLARE_FINAL_TYPE (PpPlotArea, pp_plot_area, PP, PLOT_AREA, GtkWidget)

PpPlotArea *pp_plot_area_new (PpInquiry *inquiry);

/* `owner` is from PP_COUNTED_NEW and holds the plot's data, which must not change any more. */
void pp_plot_area_show (PpPlotArea *self, PpPlot plot, gpointer owner);

/* With its zoom. */
PpPlot pp_plot_area_get_plot (PpPlotArea *self, gpointer *owner);

/* Of what is on the screen; NULL until the plot is drawn. */
const PpPlotMap *pp_plot_area_get_map (PpPlotArea *self);

/* The spot whose value is shown. Both take NULL for none. */
const PpSpot *pp_plot_area_get_spot (PpPlotArea *self);
void pp_plot_area_set_spot (PpPlotArea *self, const PpSpot *spot);

/* Shades the pixels between the two, as the part to zoom to. */
void pp_plot_area_set_band (PpPlotArea *self, double from_x, double to_x);
void pp_plot_area_set_zoom (PpPlotArea *self, PpRange zoom);
