/* One connection to the central database, on which every wait can be cancelled. A failure of the connection
 * is PP_ERROR_LINK, and what the server refuses is PP_ERROR_STORE. */
#pragma once

#include "core/base/error.h"

#include <libpq-fe.h>

typedef struct
{
  PGconn *connection;
  const char *uri;
  int patience_ms; /* for a silent server; -1 for no limit */
} PpPostgresLink;

/* Refuses a password. The messages never repeat the URI. */
gboolean pp_postgres_check_uri (const char *uri, GError **error);

/* `uri` must outlive the link. */
PpPostgresLink *pp_postgres_link_open (const char *uri, int patience_ms, GCancellable *cancellable,
                                       GError **error);

void pp_postgres_link_free (PpPostgresLink *self);

/* Words libpq's last error, and returns FALSE. */
gboolean pp_postgres_link_fail (PpPostgresLink *self, GError **error);

/* After a PQsend call: the next row in single-row mode, or the last result. The link is idle after the
 * latter. */
PGresult *pp_postgres_link_receive (PpPostgresLink *self, GCancellable *cancellable, GError **error);

gboolean pp_postgres_link_execute (PpPostgresLink *self, const char *sql, GCancellable *cancellable,
                                   GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpPostgresLink, pp_postgres_link_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PGresult, PQclear)
