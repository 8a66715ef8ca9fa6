/* The engine of the central database. */
#pragma once

#include "core/store/sql/engine.h"

gboolean pp_postgres_open (PpStore *store, const char *uri, PpStoreMode mode, GError **error);
