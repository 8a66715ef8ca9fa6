/* The controls that set the inquiry's filter. Each shows the part of the filter that is in force. */
#pragma once

#include "ui/results/inquiry.h"

typedef enum
{
  PP_FACET_MODEL,
  PP_FACET_LOT,
  PP_FACET_VERDICT,
  PP_FACET_FAILED_ITEM,
  PP_FACET_STATION,
  PP_FACET_SOURCE,
  PP_FACET_ATTEMPTS,
} PpFacetKind;

/* All of them in a line, which begins with the search field. */
GtkWidget *pp_filter_bar_new (PpInquiry *inquiry);
void pp_filter_bar_focus_search (GtkWidget *bar);

/* A menu of the values that one member can have. */
GtkWidget *pp_facet_new (PpInquiry *inquiry, PpFacetKind kind);
GtkWidget *pp_date_filter_new (PpInquiry *inquiry);

/* A list of whole serials, such as a carton's. */
GtkWidget *pp_serial_filter_new (PpInquiry *inquiry);
