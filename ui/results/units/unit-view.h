/* One stored result: what it is, its unit's other attempts, and the results that it is compared with. */
#pragma once

#include "ui/results/inquiry.h"

GtkWidget *pp_unit_view_new (PpInquiry *inquiry);
void pp_unit_view_open (GtkWidget *view, gint64 id);
