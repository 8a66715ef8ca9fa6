/* A row of headline figures, over the remarks that go with them. */
#pragma once

#include "core/statistics/lot.h"
#include "ui/toolkit.h"

/* `titles` are untranslated and end in NULL. */
GtkWidget *pp_tiles_new (const char *const *titles);

/* One value for each title. */
void pp_tiles_show (GtkWidget *tiles, const char *const *values);

/* With the lot's caveats after `text`. Either may be NULL. */
void pp_tiles_remark (GtkWidget *tiles, gboolean simulated, const char *text, const PpLot *lot);
