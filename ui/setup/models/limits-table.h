/* A model's limits as a table of fields, each row beside the datasheet's. */
#pragma once

#include "ui/setup/editing/open-file.h"

GtkWidget *pp_limits_table_new (PpOpenFile *file);
