/* Fields to type in. A handler gets `receiver` first. */
#pragma once

#include "ui/toolkit.h"

/* What is typed, without the white space that a scan or a paste leaves around it. */
char *pp_part_read_text (gpointer editable);

/* For whole numbers. */
GtkWidget *pp_part_spin (double min, double max, double value, GCallback changed, gpointer receiver);

/* For a number that may be left out. A pause in typing activates it, as Enter does. */
GtkWidget *pp_part_number_entry (GCallback activated, gpointer receiver);

/* Empty is NAN. Marks the entry and returns FALSE if its text is no number. */
gboolean pp_part_read_number (GtkWidget *entry, double *value);
