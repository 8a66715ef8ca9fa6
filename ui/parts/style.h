/* Style sheets and the classes that they go by. */
#pragma once

#include "ui/toolkit.h"

/* A sheet among the program's resources. It is loaded once for each display. */
void pp_part_load_style (const char *resource);

/* `style` is a CSS class, or NULL. Returns the widget. */
GtkWidget *pp_part_styled (GtkWidget *widget, const char *style);
void pp_part_set_style (gpointer widget, const char *style, gboolean applies);

/* Gives a widget one of the classes "success", "warning" and "error", or none for NULL. */
void pp_part_set_tone (gpointer widget, const char *tone);
