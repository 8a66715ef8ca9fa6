/* Where a station's fixed meters look, and which of the chosen model's points no meter can read. */
#pragma once

#include "ui/setup/editing/open-file.h"

/* The draft's result is a PpBench. */
GtkWidget *pp_station_preview_new (PpOpenFile *file);
