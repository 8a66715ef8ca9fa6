/* The engine of a station's own file, with errors that name the file and the remedy. */
#pragma once

#include "core/store/sql/engine.h"

typedef enum
{
  PP_KEEP_EXISTING, /* and succeed */
  PP_REPLACE_EXISTING,
} PpIfExisting;

extern const PpEngine pp_sqlite_engine;

/* Words SQLite's last error, and returns FALSE. */
gboolean pp_sqlite_fail (PpStore *store, GError **error);

/* `path` is absolute. */
gboolean pp_sqlite_open (PpStore *store, const char *path, PpStoreMode mode, GError **error);

/* `name` is for messages. */
gboolean pp_sqlite_open_in_memory (PpStore *store, const char *name, GError **error);

/* Readers then never hold up a test, and a commit survives a power cut. */
gboolean pp_sqlite_use_write_ahead_log (PpStore *store, GError **error);

/* Whether a program has the file open, or was killed while it had. */
gboolean pp_sqlite_has_log (const char *path);

/* Whether another connection has the file open. If not, this one keeps all others out until it closes. */
gboolean pp_sqlite_is_shared (PpStore *store);

/* One snapshot, while others go on writing. */
gboolean pp_sqlite_save_as (PpStore *store, const char *path, PpIfExisting existing, GError **error);
