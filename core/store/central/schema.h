/* The tables of the central database, in the schema "panelproof".
 *
 * A run has some 200 rows of readings, transitions and the like, which are only ever read together. Here each
 * such list is one row of arrays in packed_<name>, under a view with the name and the columns that it has in
 * a station's file. */
#pragma once

#include "core/store/tables/table.h"

/* Held to the end of a transaction by whoever makes tables or adds a model file. */
#define PP_CENTRAL_LOCK "SELECT pg_advisory_xact_lock (1347440710)"

gboolean pp_central_is_packed (const PpSqlTable *table);
const char *pp_central_type_name (const PpColumn *column);

/* Refuses, untouched, the tables of a later release. PP_STORE_CENTRAL makes what is missing. */
gboolean pp_central_schema_prepare (PpStore *store, PpStoreMode mode, GError **error);
