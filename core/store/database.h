/* SQLite, with errors that name the file and the remedy. For this folder only. */
#pragma once

#include "core/base/error.h"
#include "core/store/store.h"

#include <sqlite3.h>

struct PpStore
{
  sqlite3 *database;
  char *path;
};

/* Finalizes its statement when it goes out of scope. */
typedef sqlite3_stmt PpStatement;

/* Words SQLite's last error, and returns FALSE. */
gboolean pp_database_fail (PpStore *store, GError **error);

gboolean pp_database_execute (PpStore *store, const char *sql, GError **error);

/* Binds one parameter for each letter of `types`: t for text, which may be NULL, and i for gint64. */
PpStatement *pp_database_prepare (PpStore *store, GError **error, const char *sql, const char *types, ...);

/* For a statement that gives no rows. */
gboolean pp_database_finish (PpStore *store, PpStatement *statement, GError **error);

/* Sets `has_row`, which is FALSE at the end. */
gboolean pp_database_next (PpStore *store, PpStatement *statement, gboolean *has_row, GError **error);

/* The first column of the first row, or 0 if there is none. Takes the statement, which may be a failed one's
 * NULL. */
gboolean pp_database_read_number (PpStore *store, PpStatement *statement, gint64 *number, GError **error);

/* Starts a transaction that writes. */
gboolean pp_database_begin (PpStore *store, GError **error);

/* Commits if `succeeded`, and otherwise rolls back. */
gboolean pp_database_end (PpStore *store, gboolean succeeded, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpStatement, sqlite3_finalize)
