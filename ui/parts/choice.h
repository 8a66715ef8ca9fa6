/* A button that stands for one of several things, as in a menu or a row of tabs. */
#pragma once

#include "ui/toolkit.h"

typedef void (*PpChoiceFunc) (gpointer receiver, guint index);

/* Calls `chosen` on a click, or when a toggle button goes down, after closing the popover that the button is
 * in. Returns the button. */
GtkWidget *pp_part_offer (GtkWidget *button, PpChoiceFunc chosen, gpointer receiver, guint index);
