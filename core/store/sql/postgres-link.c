#include "core/store/sql/postgres-link.h"

#include "core/store/store.h"

/* The just-in-time compiler costs these queries more than it saves. */
#define SESSION_SETTINGS                                                                                     \
  "SET search_path = panelproof; SET extra_float_digits = 3; SET bytea_output = hex;"                        \
  "SET client_min_messages = error; SET jit = off; SET default_transaction_isolation = 'read committed'"

gboolean
pp_postgres_check_uri (const char *uri, GError **error)
{
  if (pp_store_uri_has_password (uri))
    return pp_fail (error, PP_ERROR_INPUT,
                    "The central database's URI must not hold a password. Put it in ~/.pgpass.");

  PQconninfoOption *options = pp_store_is_central (uri) ? PQconninfoParse (uri, NULL) : NULL;
  gboolean valid = options != NULL;

  PQconninfoFree (options);
  return valid
         || pp_fail (error, PP_ERROR_INPUT,
                     "The central database's URI must look like postgresql://user@host/database, with only "
                     "libpq's parameters after a '?'.");
}

static gboolean
fail_with (const PpPostgresLink *self, PpError code, const char *cause, const char *remedy, GError **error)
{
  g_autofree char *text = g_strchomp (g_utf8_make_valid (cause, -1));
  g_autofree char *line = g_strndup (text, strcspn (text, "\n"));

  return pp_fail (error, code, "The central database %s cannot be used: %s. %s", self->uri, line, remedy);
}

gboolean
pp_postgres_link_fail (PpPostgresLink *self, GError **error)
{
  return fail_with (self, PP_ERROR_LINK, PQerrorMessage (self->connection),
                    "Check the server, the network and ~/.pgpass.", error);
}

static gboolean
fail_with_result (PpPostgresLink *self, const PGresult *result, GError **error)
{
  const char *cause = PQresultErrorField (result, PG_DIAG_MESSAGE_PRIMARY);

  if (cause == NULL || PQstatus (self->connection) != CONNECTION_OK)
    return pp_postgres_link_fail (self, error);
  return fail_with (self, PP_ERROR_STORE, cause, "Tell its administrator.", error);
}

static void
ignore_notice (void *unused, const char *message)
{
}

/* The URI overrides the defaults that stand before it. The keepalives notice a cable that was pulled. */
static void
connect_blocking (GTask *task, gpointer source, gpointer uri, GCancellable *cancellable)
{
  const char *const keys[] = { "connect_timeout",           "keepalives_idle",
                               "keepalives_interval",       "tcp_user_timeout",
                               "fallback_application_name", "dbname",
                               "client_encoding",           NULL };
  const char *const values[] = { "10", "20", "10", "60000", "panelproof", uri, "UTF8", NULL };

  g_task_return_pointer (task, PQconnectdbParams (keys, values, TRUE), (GDestroyNotify) PQfinish);
}

/* On a thread that can be left behind, since looking up a host's name cannot be interrupted. */
static PGconn *
connect_cancellably (const char *uri, GCancellable *cancellable, GError **error)
{
  g_autoptr (GTask) task = g_task_new (NULL, cancellable, NULL, NULL);

  g_task_set_task_data (task, g_strdup (uri), g_free);
  g_task_set_return_on_cancel (task, TRUE);
  g_task_run_in_thread_sync (task, connect_blocking);
  return g_task_propagate_pointer (task, error);
}

PpPostgresLink *
pp_postgres_link_open (const char *uri, int patience_ms, GCancellable *cancellable, GError **error)
{
  g_autoptr (PpPostgresLink) self = g_new0 (PpPostgresLink, 1);
  g_autoptr (GError) cancelled = NULL;

  *self = (PpPostgresLink){ connect_cancellably (uri, cancellable, &cancelled), uri, patience_ms };
  if (cancelled != NULL)
    {
      g_propagate_error (error, g_steal_pointer (&cancelled));
      return NULL;
    }
  if (PQstatus (self->connection) != CONNECTION_OK || PQsetnonblocking (self->connection, TRUE) != 0)
    {
      pp_postgres_link_fail (self, error);
      return NULL;
    }
  PQsetNoticeProcessor (self->connection, ignore_notice, NULL);
  if (!pp_postgres_link_execute (self, SESSION_SETTINGS, cancellable, error))
    return NULL;
  /* Where the server knows this, it drops the query of a client that has gone. */
  pp_postgres_link_execute (self, "SET client_connection_check_interval = '1s'", cancellable, NULL);
  return g_steal_pointer (&self);
}

void
pp_postgres_link_free (PpPostgresLink *self)
{
  PQfinish (self->connection);
  g_free (self);
}

static gboolean
await_socket (PpPostgresLink *self, gboolean also_writable, GCancellable *cancellable, GError **error)
{
  GPollFD fds[2] = { { PQsocket (self->connection), also_writable ? G_IO_IN | G_IO_OUT : G_IO_IN } };
  gboolean watching = g_cancellable_make_pollfd (cancellable, &fds[1]);
  int ready = g_poll (fds, watching ? 2 : 1, self->patience_ms);

  if (watching)
    g_cancellable_release_fd (cancellable);
  if (g_cancellable_set_error_if_cancelled (cancellable, error))
    return FALSE;
  if (ready == 0)
    return fail_with (self, PP_ERROR_LINK, "it has stopped answering", "Check the server and the network.",
                      error);
  return PQconsumeInput (self->connection) || pp_postgres_link_fail (self, error);
}

static gboolean
await_result (PpPostgresLink *self, GCancellable *cancellable, GError **error)
{
  while (PQisBusy (self->connection))
    {
      int unsent = PQflush (self->connection);

      if (unsent < 0 || PQsocket (self->connection) < 0)
        return pp_postgres_link_fail (self, error);
      /* Sending may also have read the answer. */
      if (PQisBusy (self->connection) && !await_socket (self, unsent > 0, cancellable, error))
        return FALSE;
    }
  return TRUE;
}

PGresult *
pp_postgres_link_receive (PpPostgresLink *self, GCancellable *cancellable, GError **error)
{
  g_autoptr (PGresult) last = NULL;

  for (;;)
    {
      if (!await_result (self, cancellable, error))
        return NULL;

      PGresult *result = PQgetResult (self->connection);

      if (result == NULL)
        break;
      if (PQresultStatus (result) == PGRES_SINGLE_TUPLE)
        return result;
      PQclear (last);
      last = result;
    }
  if (PQresultStatus (last) == PGRES_COMMAND_OK || PQresultStatus (last) == PGRES_TUPLES_OK)
    return g_steal_pointer (&last);
  fail_with_result (self, last, error);
  return NULL;
}

gboolean
pp_postgres_link_execute (PpPostgresLink *self, const char *sql, GCancellable *cancellable, GError **error)
{
  if (!PQsendQuery (self->connection, sql))
    return pp_postgres_link_fail (self, error);

  g_autoptr (PGresult) result = pp_postgres_link_receive (self, cancellable, error);

  return result != NULL;
}
