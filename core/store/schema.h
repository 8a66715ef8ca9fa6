/* The store's tables and their version. */
#pragma once

#include "core/store/database.h"

#define PP_STORE_FORMAT 1

/* Refuses, untouched, a database of another program or of a later release. For writing, makes the tables of a
 * new one. */
gboolean pp_schema_prepare (PpStore *store, PpStoreMode mode, GError **error);
