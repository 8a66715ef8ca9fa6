/* Dialogs that ask a question over the window of the widget `parent`. */
#pragma once

#include "ui/toolkit.h"

/* With the responses "cancel" and "accept". The caller presents it. */
AdwMessageDialog *pp_part_dialog (gpointer parent, const char *heading, const char *body, const char *verb);

/* Calls `accepted` with the parent, if the user accepts while that lives. */
void pp_part_confirm (gpointer parent, const char *heading, const char *body, const char *verb,
                      GCallback accepted);
