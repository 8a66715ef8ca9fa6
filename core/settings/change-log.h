/* The log of changes: a text file that only grows, with one line of tab-separated values for each change.
 * These wait for the disk. In each, a NULL `path` is the default one. */
#pragma once

#include "core/settings/changes.h"

/* Gives them the present time. They are on the disk when it returns. */
gboolean pp_change_log_append (const char *path, const char *who, const GPtrArray *changes, GError **error);

/* Logs first and then calls `make`, so that no change is ever made unlogged. If `make` fails, the log says
 * so. */
gboolean pp_change_log_commit (const char *path, const char *who, const GPtrArray *changes,
                               gboolean (*make) (gpointer data, GError **error), gpointer data,
                               GError **error);

/* The newest `limit` PpChanges that hold every word of `search` in any letter case, newest first. `total` is
 * how many do. A damaged line is given as a change with no time, and hides no other. */
GPtrArray *pp_change_log_read (const char *path, const char *search, guint limit, guint *total,
                               GError **error);
