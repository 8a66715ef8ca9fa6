/* A button whose popover is filled each time it opens. */
#pragma once

#include "ui/parts/choice.h"

typedef GtkWidget *(*PpMenuFiller) (gpointer receiver);

GtkWidget *pp_part_menu (const char *text, PpMenuFiller fill, gpointer receiver);

/* Shows `choice` in place of the menu's `name`, unless it is NULL. */
void pp_part_menu_show (GtkWidget *menu, const char *name, const char *choice);

/* A line of the popover. */
GtkWidget *pp_part_menu_entry (const char *text, PpChoiceFunc chosen, gpointer receiver, guint index);

/* One of those for each title. `titles` are untranslated and end in NULL. */
GtkWidget *pp_part_menu_entries (const char *const *titles, PpChoiceFunc chosen, gpointer receiver);

/* For a list of those that may be too long for the screen. */
GtkWidget *pp_part_menu_scroller (GtkWidget *list);
