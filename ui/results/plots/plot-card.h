/* A plot under its title, with buttons to zoom and to save. A point that stands for a stored unit opens it.
 */
#pragma once

#include "ui/results/plots/plot-area.h"

GtkWidget *pp_plot_card_new (PpInquiry *inquiry);
PpPlotArea *pp_plot_card_get_area (GtkWidget *card);

/* At the end of the title's line. */
void pp_plot_card_add_control (GtkWidget *card, GtkWidget *control);

/* `subject`, such as a serial, begins the name that is offered for a file. `owner` is as for
 * pp_plot_area_show. */
void pp_plot_card_show (GtkWidget *card, const char *subject, const char *title, PpPlot plot, gpointer owner);
