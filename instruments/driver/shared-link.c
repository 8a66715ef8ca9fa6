#include "instruments/driver/shared-link.h"

typedef struct
{
  PpLink link;
  const PpDevice *first;
} SharedLink;

static PpLink *
bus_of (const PpLink *link)
{
  return ((const SharedLink *) link)->first->link;
}

static gboolean
shared_open (PpLink *link, gint64 deadline_us, GCancellable *cancellable, GError **error)
{
  return pp_link_open (bus_of (link), cancellable, error);
}

/* The first device closes the bus after a fault of its own. */
static gboolean
ensure_open (PpLink *bus, GCancellable *cancellable, GError **error)
{
  return bus->is_open || pp_link_open (bus, cancellable, error);
}

static gboolean
shared_send (PpLink *link, const guint8 *bytes, gsize size, gint64 deadline_us, GCancellable *cancellable,
             GError **error)
{
  PpLink *bus = bus_of (link);

  return ensure_open (bus, cancellable, error) && pp_link_send_bytes (bus, bytes, size, cancellable, error);
}

static gboolean
shared_receive (PpLink *link, gsize expected, gint64 deadline_us, GCancellable *cancellable, GError **error)
{
  PpLink *bus = bus_of (link);
  gboolean arrived = FALSE;

  if (!ensure_open (bus, cancellable, error))
    return FALSE;
  pp_link_consume (bus, bus->input->len);
  if (!pp_link_receive (bus, expected, deadline_us, &arrived, cancellable, error))
    return FALSE;
  g_byte_array_append (link->input, bus->input->data, bus->input->len);
  return TRUE;
}

PpLink *
pp_device_share_link (const PpDevice *first)
{
  static const PpLinkClass shared_class = { .open = shared_open,
                                            .send = shared_send,
                                            .receive = shared_receive };
  SharedLink *self =
    pp_link_new (&shared_class, sizeof (SharedLink), first->link->address, first->link->clock);

  self->first = first;
  return &self->link;
}

gboolean
pp_device_shares_link (const PpDevice *self, const GPtrArray *instruments)
{
  for (guint i = 0; i < instruments->len && instruments->pdata[i] != self; i++)
    if (g_str_equal (((const PpInstrument *) instruments->pdata[i])->address, self->instrument.address))
      return TRUE;
  return FALSE;
}
