/* The engineer's page of stored results. */
#pragma once

#include "ui/toolkit.h"
#include "ui/workplace/workplace.h"

GtkWidget *pp_results_page_new (PpWorkplace *workplace);
