/* A record's items and plots, one at a time. */
#pragma once

#include "ui/results/inquiry.h"

GtkWidget *pp_record_view_new (PpInquiry *inquiry);

/* `others` holds PpRecord to overlay, and may be NULL or include `record`. */
void pp_record_view_show (GtkWidget *view, PpRecord *record, const GPtrArray *others);
