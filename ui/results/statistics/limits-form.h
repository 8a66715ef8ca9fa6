/* A minimum and a maximum to type for each item. */
#pragma once

#include "core/model/model.h"
#include "ui/toolkit.h"

/* Enter in a field calls `entered` with the receiver. */
GtkWidget *pp_limits_form_new (GCallback entered, gpointer receiver);

/* `items` holds PpItem. What was typed stays if they are the same as before, with the same limits. */
void pp_limits_form_set_items (GtkWidget *form, const GPtrArray *items);

/* Back to the items' own limits, or to those of `model` where it is not NULL and has the item. */
void pp_limits_form_reset (GtkWidget *form, const PpModel *model);

/* PpTrialLimits that own their ids. NULL if a field is marked as no number. */
GArray *pp_limits_form_read (GtkWidget *form);
