/* The engineer's page of models, plans, instruments and settings. */
#pragma once

#include "ui/toolkit.h"
#include "ui/workplace/workplace.h"

GtkWidget *pp_setup_page_new (PpWorkplace *workplace);
