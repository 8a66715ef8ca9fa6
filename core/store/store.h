/* The results: a station's SQLite file, or the central PostgreSQL database. Rows are only ever added. One
 * store is for one thread at a time.
 *
 * The headers beside this one are what the rest of the program calls. The folders are the store's own:
 *
 *   sql/          one way to run SQL, on either engine
 *   tables/       which member of a record is which column, and the tables of a station's file
 *   chain/        the hash chain, and verify.h
 *   central/      the central database's tables, and sync.h
 *   query/        query.h and query-results.h
 *   calibration/  calibration.h */
#pragma once

#include "core/record/record.h"

#include <gio/gio.h>

typedef struct PpStore PpStore;

typedef enum
{
  PP_STORE_READ,    /* the file must exist */
  PP_STORE_WRITE,   /* makes the file, and its folder, if need be */
  PP_STORE_CENTRAL, /* for sending to a postgresql:// URI; makes the tables if need be */
} PpStoreMode;

/* In the XDG data folder. */
char *pp_store_default_path (void);

/* Whether `location` is a postgresql:// URI, and not a path. */
gboolean pp_store_is_central (const char *location);

gboolean pp_store_uri_has_password (const char *uri);

/* `location` is a path, or for reading also a postgresql:// URI. */
PpStore *pp_store_open (const char *location, PpStoreMode mode, GError **error);

/* The same, with pp_store_set_cancellable in force from the start: a server may take seconds not to answer.
 */
PpStore *pp_store_open_cancellable (const char *location, PpStoreMode mode, GCancellable *cancellable,
                                    GError **error);

void pp_store_free (PpStore *self);

/* For messages: the absolute path, or the URI. */
const char *pp_store_name (const PpStore *self);

/* Lets another thread stop a long query, which then fails with G_IO_ERROR_CANCELLED. May be NULL. */
void pp_store_set_cancellable (PpStore *self, GCancellable *cancellable);

/* Stores that a run has begun, and sets `attempt`. A run that is never finished reads as interrupted. */
gboolean pp_store_begin_run (PpStore *self, PpRecord *record, GError **error);

/* Stores the rest. It is on the disk when this returns. */
gboolean pp_store_finish_run (PpStore *self, const PpRecord *record, GError **error);

/* `id` is within this database, as a PpSummary gives it. */
PpRecord *pp_store_get_record (PpStore *self, gint64 id, GError **error);

/* The unit's stored runs that ended in PASS or FAIL. */
gboolean pp_store_count_judged (PpStore *self, const char *model, const char *serial, gboolean simulated,
                                int *count, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpStore, pp_store_free)
