/* The engine of a station's own file, with errors that name the file and the remedy. */
#pragma once

#include "core/store/engine.h"

gboolean pp_sqlite_open (PpStore *store, const char *path, PpStoreMode mode, GError **error);

/* Readers then never hold up a test, and a commit survives a power cut. */
gboolean pp_sqlite_use_write_ahead_log (PpStore *store, GError **error);
