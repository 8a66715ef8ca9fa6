/* What the queries need beyond the tables' keys. */
#pragma once

#include "core/store/sql/database.h"

/* Runs on either dialect, in the transaction that makes or migrates the tables, so what it makes may exist.
 * In the central database only runs, outcomes and items can have indexes. */
gboolean pp_indexes_create (PpStore *store, GError **error);
