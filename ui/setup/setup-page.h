/* The engineer's page of models, plans, instruments and settings. */
#pragma once

#include "ui/toolkit.h"
#include "ui/workplace/workplace.h"

GtkWidget *pp_setup_page_new (PpWorkplace *workplace);

/* The page asks before its window closes on unsaved changes. This closes it without that question. */
void pp_setup_page_close_unasked (GtkWindow *window);
