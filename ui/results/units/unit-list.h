/* The results that match the filters, a page at a time, beside the one that is chosen. */
#pragma once

#include "ui/results/inquiry.h"

GtkWidget *pp_unit_list_new (PpInquiry *inquiry);
