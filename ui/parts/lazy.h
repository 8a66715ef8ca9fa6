/* A place whose content is built when it is first seen. */
#pragma once

#include "ui/toolkit.h"

typedef GtkWidget *(*PpPartBuilder) (gpointer data);

GtkWidget *pp_part_lazy (PpPartBuilder build, gpointer data);
