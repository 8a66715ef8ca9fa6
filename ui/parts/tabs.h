/* A row of buttons of which one is down, at first the first. */
#pragma once

#include "ui/parts/choice.h"

/* `titles` are untranslated and end in NULL. */
GtkWidget *pp_part_tabs (const char *const *titles, PpChoiceFunc chosen, gpointer receiver);
GtkWidget *pp_part_get_tab (GtkWidget *tabs, guint index);
void pp_part_choose_tab (GtkWidget *tabs, guint index);
