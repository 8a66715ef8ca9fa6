/* A real PostgreSQL server of the test's own, on a socket in its own folder. It ends with the test program.
 */
#pragma once

#include "tests/support/check.h"

typedef struct
{
  char *folder;
  GSubprocess *process; /* NULL while stopped */
  guint databases;
} Server;

/* Started. `settings` are lines for postgresql.conf. The user "guarded" needs a password, and "admin" none.
 */
Server *server_new (const char *settings);
void server_free (Server *self);

void server_start (Server *self);

/* As in a power cut: nothing is tidied, and the next start recovers. */
void server_crash (Server *self);

char *server_uri (const Server *self, const char *user, const char *database);

/* The URI of a new, empty database. */
char *server_new_database (Server *self);

/* The first value of the last statement as text, "" for none, or the server's message if it refuses. */
char *server_ask (const char *uri, const char *sql);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Server, server_free)
