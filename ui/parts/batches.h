/* Fills many rows a few at a time, with a frame in between: laying out all at once would stall the window. */
#pragma once

#include "ui/parts/choice.h"

/* Calls `fill` with each index below `count`, while the owner lives. Ends the owner's earlier batches. */
void pp_batches_start (gpointer owner, guint count, PpChoiceFunc fill);

/* The list's row of that index, which `make` supplies if it is the first after the last. It is visible. */
GtkWidget *pp_batches_get_row (GtkWidget *list, guint index, GtkWidget *(*make) (gpointer), gpointer data);

/* Rows are kept to be used again. */
void pp_batches_hide_rows (GtkWidget *list, guint from_index);
