#include "instruments/links/descriptor.h"

#define CHUNK_SIZE 65536

gint64
pp_descriptor_real_deadline (const PpLink *link, gint64 deadline_us)
{
  return deadline_us - pp_clock_now_us (link->clock) + g_get_monotonic_time ();
}

gboolean
pp_descriptor_fail_stuck (GError **error)
{
  return pp_fail (error, PP_ERROR_TIMEOUT, "does not take commands. Check its power and its cable.");
}

/* `*ready` is zero if the deadline came first. */
static gboolean
wait_for (PpLink *link, int fd, gushort events, gint64 deadline_us, gushort *ready, GCancellable *cancellable,
          GError **error)
{
  gint64 end_us = pp_descriptor_real_deadline (link, deadline_us);
  GPollFD fds[2] = { { .fd = fd, .events = events } };
  gboolean watching = g_cancellable_make_pollfd (cancellable, &fds[1]);
  int n_ready = 0;

  do
    {
      gint64 left_ms = (end_us - g_get_monotonic_time () + 999) / 1000;

      n_ready = g_poll (fds, watching ? 2 : 1, (int) CLAMP (left_ms, 0, G_MAXINT));
    }
  while (n_ready <= 0 && g_get_monotonic_time () < end_us);
  if (watching)
    g_cancellable_release_fd (cancellable);
  *ready = fds[0].revents;
  return pp_clock_wait_until (link->clock, *ready != 0 ? 0 : deadline_us, cancellable, error);
}

gboolean
pp_descriptor_send (PpLink *link, int fd, PpDescriptorWrite write_some, const guint8 *bytes, gsize size,
                    gint64 deadline_us, GCancellable *cancellable, GError **error)
{
  for (gsize sent = 0; sent < size;)
    {
      gushort ready = 0;

      if (!wait_for (link, fd, G_IO_OUT, deadline_us, &ready, cancellable, error))
        return FALSE;

      gssize count = ready == G_IO_OUT ? write_some (link, bytes + sent, size - sent) : 0;

      if (count < 0 || (ready & ~G_IO_OUT) != 0)
        return pp_link_fail_lost (error);
      if (count == 0 && pp_clock_now_us (link->clock) >= deadline_us)
        return pp_descriptor_fail_stuck (error);
      sent += (gsize) count;
    }
  return TRUE;
}

gboolean
pp_descriptor_receive (PpLink *link, int fd, PpDescriptorRead read_some, gint64 deadline_us,
                       GCancellable *cancellable, GError **error)
{
  guint8 chunk[CHUNK_SIZE];
  gushort ready = 0;

  if (!wait_for (link, fd, G_IO_IN, deadline_us, &ready, cancellable, error))
    return FALSE;
  if (ready == 0)
    return TRUE;

  gssize count = read_some (link, chunk, sizeof chunk);

  /* Ready with nothing to read is how both a port and a socket tell of their end. */
  if (count <= 0)
    return pp_link_fail_lost (error);
  g_byte_array_append (link->input, chunk, (guint) count);
  return TRUE;
}
