/* Opens a recording of light or a file of color readings. */
#pragma once

#include "ui/results/inquiry.h"

GtkWidget *pp_file_view_new (PpInquiry *inquiry);

/* Asks which. */
void pp_file_view_open (GtkWidget *view);
