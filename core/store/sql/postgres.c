#include "core/store/sql/postgres.h"

#include "core/store/sql/postgres-values.h"

/* A station gives up on a silent server and tries again. A reader's long query is for its user to stop. */
#define WRITER_PATIENCE_MS 60000
#define CURSOR_ROWS 2000

typedef struct
{
  PpPostgresLink *link; /* NULL while a statement streams on it, and after it broke */
  int patience_ms;
  gboolean in_transaction;
  guint generation; /* rises whenever `link` becomes another connection */
  guint statements_named;
} Server;

static gboolean
is_idle (const PpPostgresLink *link)
{
  PGTransactionStatusType status = PQtransactionStatus (link->connection);

  return status != PQTRANS_ACTIVE && status != PQTRANS_UNKNOWN;
}

/* Outside a transaction, a connection that is lent out, broken or in the middle of an answer is replaced. */
static PpPostgresLink *
get_link (PpStore *store, GError **error)
{
  Server *server = store->connection;

  if (server->link != NULL && !is_idle (server->link))
    g_clear_pointer (&server->link, pp_postgres_link_free);
  if (server->link == NULL && server->in_transaction)
    pp_fail (error, PP_ERROR_LINK, "The connection to the central database %s was lost. Try again.",
             store->name);
  else if (server->link == NULL)
    {
      server->generation++;
      server->link = pp_postgres_link_open (store->name, server->patience_ms, store->cancellable, error);
    }
  return server->link;
}

static void
close_server (PpStore *store)
{
  Server *server = store->connection;

  g_clear_pointer (&server->link, pp_postgres_link_free);
  g_free (server);
}

static gboolean
execute (PpStore *store, const char *sql, GError **error)
{
  Server *server = store->connection;
  PpPostgresLink *link = get_link (store, error);
  gboolean done = link != NULL && pp_postgres_link_execute (link, sql, store->cancellable, error);

  if (link != NULL && is_idle (link))
    server->in_transaction = PQtransactionStatus (link->connection) != PQTRANS_IDLE;
  else if (g_str_equal (sql, "ROLLBACK"))
    server->in_transaction = FALSE;
  return done;
}

static PpStatement *
prepare (PpStore *store, const char *sql, gboolean cached, GError **error)
{
  PpPostgresStatement *self = g_new0 (PpPostgresStatement, 1);

  pp_postgres_statement_init (self, sql);
  return &self->base;
}

static gboolean
prepare_on_server (PpPostgresStatement *self, PpPostgresLink *link, GError **error)
{
  Server *server = self->base.store->connection;

  if (self->prepared_on == server->generation)
    return TRUE;
  g_free (self->name);
  self->name = g_strdup_printf ("s%u", ++server->statements_named);
  if (!PQsendPrepare (link->connection, self->name, self->sql, self->n_parameters, self->types))
    return pp_postgres_link_fail (link, error);

  g_autoptr (PGresult) result = pp_postgres_link_receive (link, self->base.store->cancellable, error);

  self->prepared_on = result != NULL ? server->generation : 0;
  return result != NULL;
}

static gboolean
send_query (PpPostgresStatement *self, PpPostgresLink *link, const char *sql, GError **error)
{
  return PQsendQueryParams (link->connection, sql, self->n_parameters, self->types,
                            (const char *const *) self->values, self->lengths, self->formats, 0)
         || pp_postgres_link_fail (link, error);
}

static gboolean
take_result (PpPostgresStatement *self, PpPostgresLink *link, GError **error)
{
  PQclear (self->result);
  self->result = pp_postgres_link_receive (link, self->base.store->cancellable, error);
  self->row = 0;
  return self->result != NULL;
}

static gboolean
start_cached (PpPostgresStatement *self, PpPostgresLink *link, GError **error)
{
  return prepare_on_server (self, link, error)
         && (PQsendQueryPrepared (link->connection, self->name, self->n_parameters,
                                  (const char *const *) self->values, self->lengths, self->formats, 0)
             || pp_postgres_link_fail (link, error))
         && take_result (self, link, error);
}

/* Within a transaction, other statements need this same connection, so rows come in batches from a cursor. */
static gboolean
fetch_from_cursor (PpPostgresStatement *self, GError **error)
{
  g_autofree char *sql = g_strdup_printf ("FETCH %d FROM %s", CURSOR_ROWS, self->cursor);
  PpPostgresLink *link = get_link (self->base.store, error);

  return link != NULL && (PQsendQuery (link->connection, sql) || pp_postgres_link_fail (link, error))
         && take_result (self, link, error);
}

static gboolean
start_cursor (PpPostgresStatement *self, PpPostgresLink *link, GError **error)
{
  Server *server = self->base.store->connection;

  self->cursor = g_strdup_printf ("c%u", ++server->statements_named);

  g_autofree char *sql = g_strdup_printf ("DECLARE %s NO SCROLL CURSOR FOR %s", self->cursor, self->sql);

  return send_query (self, link, sql, error) && take_result (self, link, error)
         && fetch_from_cursor (self, error);
}

/* The statement keeps the connection until its last row, and the store opens another if it needs one. Unlike
 * a cursor, this lets the server work in parallel. */
static gboolean
start_stream (PpPostgresStatement *self, GError **error)
{
  Server *server = self->base.store->connection;

  self->stream = g_steal_pointer (&server->link);
  return send_query (self, self->stream, self->sql, error) && PQsetSingleRowMode (self->stream->connection)
         && take_result (self, self->stream, error);
}

static void
end_stream (PpPostgresStatement *self)
{
  Server *server = self->base.store->connection;

  if (self->stream != NULL && server->link == NULL && !server->in_transaction && is_idle (self->stream))
    {
      server->link = g_steal_pointer (&self->stream);
      server->generation++;
    }
  g_clear_pointer (&self->stream, pp_postgres_link_free);
}

static gboolean
start (PpPostgresStatement *self, GError **error)
{
  const Server *server = self->base.store->connection;
  PpPostgresLink *link = get_link (self->base.store, error);

  if (link == NULL)
    return FALSE;
  if (self->base.cached)
    return start_cached (self, link, error);
  if (!server->in_transaction)
    return start_stream (self, error);
  if (g_str_has_prefix (self->sql, "SELECT") || g_str_has_prefix (self->sql, "WITH"))
    return start_cursor (self, link, error);
  return send_query (self, link, self->sql, error) && take_result (self, link, error);
}

static gboolean
advance (PpPostgresStatement *self, GError **error)
{
  if (self->result == NULL)
    return start (self, error);
  if (++self->row < PQntuples (self->result))
    return TRUE;
  if (PQresultStatus (self->result) == PGRES_SINGLE_TUPLE)
    return take_result (self, self->stream, error);
  return self->cursor == NULL || PQntuples (self->result) < CURSOR_ROWS || fetch_from_cursor (self, error);
}

static gboolean
next (PpStatement *statement, gboolean *has_row, GError **error)
{
  PpPostgresStatement *self = (PpPostgresStatement *) statement;
  gboolean advanced = advance (self, error);

  *has_row = advanced && self->row < PQntuples (self->result);
  if (!*has_row)
    end_stream (self);
  return advanced;
}

/* A query that was read only as far as its one row has nearly always ended, so its connection can be kept. */
static void
reset (PpStatement *statement)
{
  PpPostgresStatement *self = (PpPostgresStatement *) statement;

  if (self->stream != NULL && !PQisBusy (self->stream->connection))
    take_result (self, self->stream, NULL);
  end_stream (self);
  g_clear_pointer (&self->result, PQclear);
  /* The end of its transaction closes the cursor. */
  g_clear_pointer (&self->cursor, g_free);
}

static void
finalize (PpStatement *statement)
{
  reset (statement);
  pp_postgres_statement_clear ((PpPostgresStatement *) statement);
  g_free (statement);
}

static const PpEngine engine = {
  .dialect = PP_DIALECT_POSTGRESQL,
  /* A station that loses power in mid-send must not hold its locks for long. */
  .begin_writing = "BEGIN; SET LOCAL idle_in_transaction_session_timeout = '30s'",
  .begin_reading = "BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY; SET LOCAL cursor_tuple_fraction = 1",
  .close = close_server,
  .execute = execute,
  .prepare = prepare,
  .next = next,
  .reset = reset,
  .finalize = finalize,
  .bind_text = pp_postgres_bind_text,
  .bind_integer = pp_postgres_bind_integer,
  .bind_real = pp_postgres_bind_real,
  .bind_bytes = pp_postgres_bind_bytes,
  .type = pp_postgres_type,
  .integer = pp_postgres_integer,
  .real = pp_postgres_real,
  .text = pp_postgres_text,
  .bytes = pp_postgres_bytes,
};

gboolean
pp_postgres_open (PpStore *store, const char *uri, PpStoreMode mode, GError **error)
{
  Server server = { .patience_ms = mode == PP_STORE_CENTRAL ? WRITER_PATIENCE_MS : -1 };

  if (!pp_postgres_check_uri (uri, error))
    return FALSE;
  store->engine = &engine;
  store->name = g_strdup (uri);
  store->connection = g_memdup2 (&server, sizeof server);
  return get_link (store, error) != NULL;
}
