/* The field for an instrument's link, with a list of the devices that are plugged in. */
#pragma once

#include "ui/setup/editing/draft.h"

/* `group` is the instrument's title in the station file. */
GtkWidget *pp_link_field_new (PpDraft *draft, const char *group);
