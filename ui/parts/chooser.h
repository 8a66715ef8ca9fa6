/* A drop-down list of texts. */
#pragma once

#include "ui/toolkit.h"

GtkWidget *pp_part_chooser (const char *accessible_name);

/* The choice stays, by its text, if the new list has it. */
void pp_part_set_choices (GtkWidget *chooser, const char *const *choices);

/* Does nothing if the list lacks it. */
void pp_part_choose (GtkWidget *chooser, const char *choice);

/* NULL while it has no choices. */
const char *pp_part_get_choice (GtkWidget *chooser);
