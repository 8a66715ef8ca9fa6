/* Copies of a station's file. Neither function ever loses a record. */
#pragma once

#include "core/store/store.h"

/* One snapshot, while tests go on. An existing file is replaced only if it is an earlier copy of this store.
 */
gboolean pp_store_back_up (PpStore *store, const char *path, GError **error);

/* Puts a copy of `backup` at `path`, which no program may have open. A file that is there gets another name,
 * which `kept_path` is set to; otherwise to NULL. */
gboolean pp_store_restore (PpStore *backup, const char *path, char **kept_path, GError **error);
