/* What the pointer and the keys do on a plot. */
#pragma once

#include "ui/results/plots/plot-area.h"

void pp_plot_input_attach (PpPlotArea *area);

/* About the spot that is shown, or else the middle. */
void pp_plot_input_zoom_in (PpPlotArea *area);
void pp_plot_input_zoom_out (PpPlotArea *area);
void pp_plot_input_show_all (PpPlotArea *area);
