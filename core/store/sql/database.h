/* One way to run SQL on a station's SQLite file and on the central PostgreSQL database. For core/store only.
 *
 * Both have the same tables. SQL that runs on both:
 * - numbers its parameters ?1, ?2, ... and may repeat them;
 * - treats flags as the integers 0 and 1, and times as ISO 8601 text in UTC; text sorts by its bytes;
 * - names every subquery, and groups by every plain column that it selects;
 * - uses lower () on columns only, CASE and CAST (x AS DOUBLE PRECISION), and not COLLATE NOCASE, iif or min
 * (a, b). */
#pragma once

#include "core/base/error.h"
#include "core/store/store.h"

typedef struct PpStatement PpStatement;

typedef enum
{
  PP_DIALECT_SQLITE,
  PP_DIALECT_POSTGRESQL,
} PpDialect;

typedef enum
{
  PP_VALUE_NULL,
  PP_VALUE_INTEGER,
  PP_VALUE_REAL,
  PP_VALUE_TEXT,
  PP_VALUE_BYTES,
} PpValueType;

PpDialect pp_database_dialect (const PpStore *store);

/* One statement or several, with no parameters. */
gboolean pp_database_execute (PpStore *store, const char *sql, GError **error);

/* Binds one parameter for each letter of `types`: t for text, which may be NULL, i for gint64 and r for
 * double. Rows arrive as they are asked for, and other statements may run meanwhile. */
PpStatement *pp_database_prepare (PpStore *store, GError **error, const char *sql, const char *types, ...);

/* The same for SQL that runs often and gives few rows: the store keeps it compiled. */
PpStatement *pp_database_prepare_cached (PpStore *store, GError **error, const char *sql, const char *types,
                                         ...);

/* Starts a transaction that writes. */
gboolean pp_database_begin (PpStore *store, GError **error);

/* Starts a transaction in which every statement sees the same records. */
gboolean pp_database_begin_reading (PpStore *store, GError **error);

/* Commits if `succeeded`, and otherwise rolls back. */
gboolean pp_database_end (PpStore *store, gboolean succeeded, GError **error);

/* These four run a statement. Given the NULL of a failed preparation, they fail and leave its error. */

/* Sets `has_row`, which is FALSE at the end. */
gboolean pp_statement_next (PpStatement *statement, gboolean *has_row, GError **error);

/* For a statement that gives no rows, or always one. */
gboolean pp_statement_finish (PpStatement *statement, GError **error);

/* The first column of the first row, or 0 if there is none. Takes the statement. */
gboolean pp_statement_read_number (PpStatement *statement, gint64 *number, GError **error);

/* pp_statement_finish, which likewise takes the statement. */
gboolean pp_statement_run (PpStatement *statement, GError **error);

/* Parameters count from 1. Values are copied. NULL pointers and NAN are SQL's NULL. */
void pp_statement_bind_text (PpStatement *self, int parameter, const char *text);
void pp_statement_bind_integer (PpStatement *self, int parameter, gint64 number);
void pp_statement_bind_real (PpStatement *self, int parameter, double number);
void pp_statement_bind_bytes (PpStatement *self, int parameter, gconstpointer data, gsize size);

/* So that it can be bound and run again. */
void pp_statement_reset (PpStatement *self);
void pp_statement_free (PpStatement *self);

/* Columns count from 0. SQL's NULL reads as 0, NAN or NULL. Text lasts until the next row, and bytes until
 * the next are read. */
PpValueType pp_statement_type (PpStatement *self, int column);
gint64 pp_statement_integer (PpStatement *self, int column);
double pp_statement_real (PpStatement *self, int column);
const char *pp_statement_text (PpStatement *self, int column);
gconstpointer pp_statement_bytes (PpStatement *self, int column, gsize *size);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpStatement, pp_statement_free)
