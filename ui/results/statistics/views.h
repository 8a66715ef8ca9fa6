/* The views of many results. Each follows the inquiry while it is seen. */
#pragma once

#include "ui/results/inquiry.h"

GtkWidget *pp_lot_view_new (PpInquiry *inquiry);     /* yield, each item's figures, Pareto and white points */
GtkWidget *pp_process_view_new (PpInquiry *inquiry); /* control chart, histogram and capability */
GtkWidget *pp_stations_view_new (PpInquiry *inquiry); /* one item on each station */
GtkWidget *pp_gauge_view_new (PpInquiry *inquiry);
GtkWidget *pp_what_if_view_new (PpInquiry *inquiry);
