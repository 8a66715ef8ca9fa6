/* The tables of a station's file, and their version. */
#pragma once

#include "core/store/sql/database.h"

/* Of both databases. It rises with each release that adds a table or a column. None is ever dropped, renamed
 * or moved, and a column is added at the end, and holds NULL in older rows. */
#define PP_STORE_FORMAT 1

/* 0 for an empty database. Refuses one of another program or of a later release. */
gboolean pp_schema_read_format (PpStore *store, gint64 *format, GError **error);

/* For either database: refuses a later release's. */
gboolean pp_schema_check_format (PpStore *store, gint64 format, GError **error);

/* Adds the tables and columns that are missing, in one transaction. */
gboolean pp_schema_update (PpStore *store, GError **error);

/* Readies a file that was just opened. One that is refused is not touched. */
gboolean pp_schema_prepare (PpStore *store, PpStoreMode mode, GError **error);

/* Makes the file whole or not at all, so that a station killed at its first start leaves no empty one. */
gboolean pp_schema_create_file (const char *path, GError **error);
