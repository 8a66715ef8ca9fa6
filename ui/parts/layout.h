/* Widgets that arrange others. */
#pragma once

#include "ui/toolkit.h"

#define PP_CHILDREN(...) ((GtkWidget *[]){ __VA_ARGS__, NULL })

/* `children` ends in NULL, and may be NULL. */
GtkWidget *pp_part_across (int spacing, GtkWidget *const *children);
GtkWidget *pp_part_down (int spacing, GtkWidget *const *children);
GtkWidget *pp_part_spacer (void);

/* Side by side, and equally wide. */
GtkWidget *pp_part_columns (int spacing, GtkWidget *const *children);

/* A control after its name, or under it. */
GtkWidget *pp_part_name_beside (const char *name, GtkWidget *control);
GtkWidget *pp_part_name_above (const char *name, GtkWidget *control);

/* With margins, and scrolling up and down. */
GtkWidget *pp_part_form (GtkWidget *child);

/* The same, as a column of fixed width at the right. */
GtkWidget *pp_part_side (GtkWidget *child);
