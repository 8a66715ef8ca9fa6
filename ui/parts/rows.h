/* Groups of titled rows, each with a control. Every text is plain, never markup. */
#pragma once

#include "ui/toolkit.h"

/* `title` may be NULL. */
GtkWidget *pp_part_group (const char *title);

/* `subtitle` and `control` may be NULL. The control is named after the row. */
GtkWidget *pp_part_row (const char *title, const char *subtitle, GtkWidget *control);
GtkWidget *pp_part_add_row (GtkWidget *group, const char *title, const char *subtitle, GtkWidget *control);
