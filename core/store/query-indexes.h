/* What the queries need beyond the tables' keys. For this folder only. */
#pragma once

#include "core/store/database.h"

/* Runs on either dialect, in the transaction that makes or migrates the tables, so what it makes may exist.
 * In the central database only runs, outcomes and items can have indexes. */
gboolean pp_query_create_indexes (PpStore *store, GError **error);
