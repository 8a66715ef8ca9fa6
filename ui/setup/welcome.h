/* Stands in the Test page's place until the workplace has a station. */
#pragma once

#include "ui/toolkit.h"
#include "ui/workplace/workplace.h"

GtkWidget *pp_welcome_new (PpWorkplace *workplace);
