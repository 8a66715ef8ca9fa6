/* Labels of plain text, never markup. `style` is a CSS class, or NULL. */
#pragma once

#include "ui/toolkit.h"

/* Left-aligned and wrapping. */
GtkWidget *pp_part_label (const char *text, const char *style);

/* One line, cut short where there is no room. It starts empty. */
GtkWidget *pp_part_line (const char *style);

void pp_part_printf (gpointer label, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* Sets text that the core has worded in English, or NULL, and a tone as for pp_part_set_tone. */
void pp_part_show_phrase (gpointer label, const char *english, const char *tone);
