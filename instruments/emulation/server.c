#include "instruments/emulation/server.h"

#include "instruments/links/tcp.h"

#include <poll.h>

#define IDLE_US G_USEC_PER_SEC

typedef struct
{
  PpEmulator *emulator;
  GSocket *listener;
  GSocket *client; /* or NULL */
  GByteArray *unsent;
} Port;

struct PpEmulatorServer
{
  PpClock *clock;
  GArray *ports;
};

static void
clear_port (gpointer data)
{
  Port *port = data;

  g_clear_object (&port->client);
  g_object_unref (port->listener);
  g_byte_array_unref (port->unsent);
}

PpEmulatorServer *
pp_emulator_server_new (PpClock *clock)
{
  PpEmulatorServer *self = g_new0 (PpEmulatorServer, 1);

  self->clock = clock;
  self->ports = g_array_new (FALSE, FALSE, sizeof (Port));
  g_array_set_clear_func (self->ports, clear_port);
  return self;
}

void
pp_emulator_server_free (PpEmulatorServer *self)
{
  if (self == NULL)
    return;
  g_array_unref (self->ports);
  g_free (self);
}

guint16
pp_emulator_server_add (PpEmulatorServer *self, PpEmulator *emulator, GError **error)
{
  g_autoptr (GError) cause = NULL;
  g_autoptr (GSocketAddress) any_port = g_inet_socket_address_new_from_string ("127.0.0.1", 0);
  g_autoptr (GSocketAddress) bound = NULL;
  g_autoptr (GSocket) listener =
    g_socket_new (G_SOCKET_FAMILY_IPV4, G_SOCKET_TYPE_STREAM, G_SOCKET_PROTOCOL_TCP, &cause);

  if (listener != NULL && g_socket_bind (listener, any_port, FALSE, &cause)
      && g_socket_listen (listener, &cause))
    bound = g_socket_get_local_address (listener, &cause);
  if (bound == NULL)
    {
      pp_fail (error, PP_ERROR_LINK, "Cannot listen on 127.0.0.1: %s", cause->message);
      return 0;
    }
  g_socket_set_blocking (listener, FALSE);

  Port port = { emulator, g_steal_pointer (&listener), NULL, g_byte_array_new () };

  g_array_append_val (self->ports, port);
  return g_inet_socket_address_get_port (G_INET_SOCKET_ADDRESS (bound));
}

/* `count` is that of a send or a receive. */
static void
drop_client_if_gone (Port *port, gssize count, const GError *error)
{
  if ((count <= 0 && !g_error_matches (error, G_IO_ERROR, G_IO_ERROR_WOULD_BLOCK))
      || pp_emulator_has_hung_up (port->emulator))
    g_clear_object (&port->client);
}

/* Returns whether there may be more. */
static gboolean
take_commands (Port *port)
{
  g_autoptr (GError) error = NULL;
  guint8 bytes[4096];

  if (port->client == NULL)
    return FALSE;

  gssize count = g_socket_receive (port->client, (char *) bytes, sizeof bytes, NULL, &error);

  if (count > 0)
    pp_emulator_feed (port->emulator, bytes, (gsize) count);
  drop_client_if_gone (port, count, error);
  return count > 0;
}

static void
take_client (Port *port)
{
  g_autoptr (GSocket) caller = g_socket_accept (port->listener, NULL, NULL);

  /* A client that reconnects has closed its old socket, but its last bytes come before that news. */
  for (int i = 0; i < 16 && take_commands (port); i++)
    continue;
  if (caller == NULL || port->client != NULL || !pp_emulator_connect (port->emulator))
    return;
  pp_tcp_tune_socket (caller);
  port->client = g_steal_pointer (&caller);
  g_byte_array_set_size (port->unsent, 0);
}

static void
send_replies (Port *port)
{
  g_autoptr (GError) error = NULL;

  pp_emulator_collect (port->emulator, port->unsent);
  if (port->client == NULL)
    g_byte_array_set_size (port->unsent, 0);
  if (port->unsent->len == 0)
    return;

  gssize count = g_socket_send (port->client, (char *) port->unsent->data, port->unsent->len, NULL, &error);

  if (count > 0)
    g_byte_array_remove_range (port->unsent, 0, (guint) count);
  drop_client_if_gone (port, count, error);
}

/* `fds` has a listener and a client for each port, and then the cancellable. */
static void
wait_for_events (const PpEmulatorServer *self, struct pollfd *fds)
{
  gint64 now_us = pp_clock_now_us (self->clock);
  gint64 wait_us = IDLE_US;

  for (gsize i = 0; i < self->ports->len; i++)
    {
      const Port *port = &g_array_index (self->ports, Port, i);

      fds[2 * i] = (struct pollfd){ g_socket_get_fd (port->listener), POLLIN };
      fds[2 * i + 1] = (struct pollfd){ port->client != NULL ? g_socket_get_fd (port->client) : -1,
                                        port->unsent->len > 0 ? POLLIN | POLLOUT : POLLIN };
      wait_us = CLAMP (pp_emulator_next_due_us (port->emulator) - now_us, 0, wait_us);
    }

  /* Not g_poll: its milliseconds are longer than an acknowledgement takes. */
  ppoll (fds, 2 * (nfds_t) self->ports->len + 1,
         &(struct timespec){ wait_us / G_USEC_PER_SEC, wait_us % G_USEC_PER_SEC * 1000 }, NULL);
}

void
pp_emulator_server_run (PpEmulatorServer *self, GCancellable *cancellable)
{
  gsize n_ports = self->ports->len;
  g_autofree struct pollfd *fds = g_new0 (struct pollfd, 2 * n_ports + 1);

  fds[2 * n_ports] = (struct pollfd){ g_cancellable_get_fd (cancellable), POLLIN };
  while (!g_cancellable_is_cancelled (cancellable))
    {
      wait_for_events (self, fds);
      for (gsize i = 0; i < n_ports; i++)
        {
          Port *port = &g_array_index (self->ports, Port, i);

          if (fds[2 * i + 1].revents != 0)
            take_commands (port);
          if (fds[2 * i].revents != 0)
            take_client (port);
        }
      for (gsize i = 0; i < n_ports; i++)
        send_replies (&g_array_index (self->ports, Port, i));
    }
  g_cancellable_release_fd (cancellable);
}
