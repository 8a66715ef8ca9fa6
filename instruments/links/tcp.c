#include "instruments/links/tcp.h"

#include "instruments/links/descriptor.h"

#include <netinet/in.h>
#include <netinet/tcp.h>
#include <string.h>

typedef struct
{
  PpLink link;
  GSocketConnectable *peer;
  GSocketConnection *connection;
} TcpLink;

void
pp_tcp_tune_socket (GSocket *socket)
{
  g_socket_set_blocking (socket, FALSE);
  g_socket_set_option (socket, IPPROTO_TCP, TCP_NODELAY, 1, NULL);
}

static GSocket *
get_socket (PpLink *link)
{
  return g_socket_connection_get_socket (((TcpLink *) link)->connection);
}

static void
keep_result (GObject *client, GAsyncResult *result, gpointer slot)
{
  *(GAsyncResult **) slot = g_object_ref (result);
}

static gboolean
give_up (gpointer attempt)
{
  g_cancellable_cancel (attempt);
  return G_SOURCE_REMOVE;
}

static gboolean
give_up_with (GCancellable *cancellable, gpointer attempt)
{
  return give_up (attempt);
}

static void
attach_source (GSource *source, GSourceFunc callback, GCancellable *attempt, GMainContext *context)
{
  g_source_set_callback (source, callback, attempt, NULL);
  g_source_attach (source, context);
  g_source_unref (source);
}

/* Asynchronous underneath, because only so does the deadline cover looking up the name. */
static GSocketConnection *
connect_within (GSocketConnectable *peer, guint timeout_ms, GCancellable *cancellable, GError **error)
{
  g_autoptr (GCancellable) attempt = g_cancellable_new ();
  g_autoptr (GMainContext) context = g_main_context_new ();
  g_autoptr (GSocketClient) client = g_socket_client_new ();
  g_autoptr (GAsyncResult) result = NULL;

  attach_source (g_timeout_source_new (timeout_ms), give_up, attempt, context);
  attach_source (g_cancellable_source_new (cancellable), G_SOURCE_FUNC (give_up_with), attempt, context);
  g_socket_client_set_enable_proxy (client, FALSE);
  g_main_context_push_thread_default (context);
  g_socket_client_connect_async (client, peer, attempt, keep_result, &result);
  while (result == NULL)
    g_main_context_iteration (context, TRUE);
  while (g_main_context_iteration (context, FALSE))
    continue;
  g_main_context_pop_thread_default (context);
  return g_socket_client_connect_finish (client, result, error);
}

static gboolean
explain_failure (const GError *cause, GError **error)
{
  if (g_error_matches (cause, G_IO_ERROR, G_IO_ERROR_CONNECTION_REFUSED))
    return pp_fail (error, PP_ERROR_LINK,
                    "refused the connection. Check the port number, and that no other program is connected.");
  if (cause->domain == G_RESOLVER_ERROR)
    return pp_fail (error, PP_ERROR_LINK, "has a host name that could not be found. Check its spelling.");
  return pp_fail (error, PP_ERROR_LINK, "could not be reached (%s). Check its power, cable and address.",
                  pp_error_is_cancelled (cause) ? "no answer" : cause->message);
}

static gboolean
tcp_open (PpLink *link, gint64 deadline_us, GCancellable *cancellable, GError **error)
{
  TcpLink *self = (TcpLink *) link;
  g_autoptr (GError) cause = NULL;
  gint64 left_ms = MAX (deadline_us - pp_clock_now_us (link->clock), 0) / 1000;

  self->connection = connect_within (self->peer, (guint) left_ms, cancellable, &cause);
  if (g_cancellable_set_error_if_cancelled (cancellable, error))
    return FALSE;
  if (self->connection == NULL)
    return explain_failure (cause, error);
  pp_tcp_tune_socket (get_socket (link));
  return TRUE;
}

static void
tcp_close (PpLink *link)
{
  TcpLink *self = (TcpLink *) link;

  if (self->connection != NULL)
    g_io_stream_close (G_IO_STREAM (self->connection), NULL, NULL);
  g_clear_object (&self->connection);
}

/* GSocket sends with MSG_NOSIGNAL. */
static gssize
write_some (PpLink *link, const guint8 *bytes, gsize size)
{
  return g_socket_send (get_socket (link), (const char *) bytes, size, NULL, NULL);
}

static gssize
read_some (PpLink *link, guint8 *bytes, gsize size)
{
  return g_socket_receive (get_socket (link), (char *) bytes, size, NULL, NULL);
}

static gboolean
tcp_send (PpLink *link, const guint8 *bytes, gsize size, gint64 deadline_us, GCancellable *cancellable,
          GError **error)
{
  return pp_descriptor_send (link, g_socket_get_fd (get_socket (link)), write_some, bytes, size, deadline_us,
                             cancellable, error);
}

static gboolean
tcp_receive (PpLink *link, gsize expected, gint64 deadline_us, GCancellable *cancellable, GError **error)
{
  return pp_descriptor_receive (link, g_socket_get_fd (get_socket (link)), read_some, deadline_us,
                                cancellable, error);
}

static void
tcp_clear (PpLink *link)
{
  g_object_unref (((TcpLink *) link)->peer);
}

static const PpLinkClass tcp_class = { tcp_open, tcp_close, tcp_send, tcp_receive, tcp_clear };

PpLink *
pp_tcp_link_new (const char *address, PpClock *clock, GError **error)
{
  const char *rest = strchr (address, ':') + 1;
  gboolean well_formed = g_regex_match_simple ("^([\\w.-]+|\\[[\\w:.%]+\\]):[0-9]{1,5}$", rest, 0, 0);
  g_autoptr (GSocketConnectable) peer = well_formed ? g_network_address_parse (rest, 0, NULL) : NULL;

  if (peer == NULL || g_network_address_get_port (G_NETWORK_ADDRESS (peer)) == 0)
    {
      pp_fail (error, PP_ERROR_INPUT, "Write it as tcp:HOST:PORT, with a port from 1 to 65535.");
      return NULL;
    }

  TcpLink *self = pp_link_new (&tcp_class, sizeof (TcpLink), address, clock);
  g_autofree char *host = g_ascii_strdown (g_network_address_get_hostname (G_NETWORK_ADDRESS (peer)), -1);

  self->link.place = g_strdup_printf ("tcp:%s:%u:", g_str_equal (host, "localhost") ? "127.0.0.1" : host,
                                      g_network_address_get_port (G_NETWORK_ADDRESS (peer)));
  self->peer = g_steal_pointer (&peer);
  return &self->link;
}
