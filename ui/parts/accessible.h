/* What a screen reader calls a widget. Each returns the widget that it was given. */
#pragma once

#include "ui/toolkit.h"

GtkWidget *pp_part_named (GtkWidget *widget, const char *accessible_name);
GtkWidget *pp_part_described (GtkWidget *widget, const char *accessible_description);
