/* Files and paper from stored results. */
#pragma once

#include "ui/results/inquiry.h"

/* For all the results that match the filters. */
GtkWidget *pp_export_button_new (PpInquiry *inquiry);
void pp_export_button_open (GtkWidget *button);

/* For one result's report and label. */
GtkWidget *pp_report_menu_new (PpInquiry *inquiry);
void pp_report_menu_set_record (GtkWidget *menu, PpRecord *record);
