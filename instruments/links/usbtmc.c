#include "instruments/links/usbtmc.h"

#include "instruments/links/descriptor.h"
#include "instruments/links/reply.h"

#include <libusb.h>
#include <string.h>

#define HEADER_SIZE 12
#define MESSAGE_OUT 1
#define MESSAGE_IN 2
#define END_OF_MESSAGE 1

#define TO_ENDPOINT 0xA2
#define ABORT_OUT 1 /* each is followed by the request that polls it */
#define ABORT_IN 3
#define STATUS_SUCCESS 1
#define STATUS_PENDING 2

#define RIGOL 0x1AB1
#define DS1000Z 0x04CE

#define CONTROL_TIMEOUT_MS 200
#define ABORT_POLLS 20
#define ABORT_POLL_MS 10
#define CHUNK_SIZE 16384
#define MAX_MESSAGE_SIZE (16 << 20)

/* An answer that is ready must still be asked for, so it gets this long even after the deadline. */
#define GRACE_MS 250

typedef struct
{
  PpLink link;
  PpUsbId id;
  PpUsbPort *port;
  guint8 tag;
} UsbtmcLink;

/* One transfer of an answer. */
typedef struct
{
  gsize asked;
  gsize missing; /* of the payload; known once the header has come */
  gboolean has_header;
  gboolean ends_message;
  gboolean timed_out;
} Part;

static guint8
ask_status (UsbtmcLink *self, guint8 request, guint16 value, guint8 endpoint, guint16 size)
{
  guint8 reply[8] = { 0 };

  libusb_control_transfer (self->port->handle, TO_ENDPOINT, request, value, endpoint, reply, size,
                           CONTROL_TIMEOUT_MS);
  return reply[0];
}

/* Without this the device would answer the abandoned request in place of the next. */
static void
abort_transfer (UsbtmcLink *self, guint8 request, guint8 endpoint)
{
  guint8 chunk[CHUNK_SIZE];
  guint8 status = ask_status (self, request, self->tag, endpoint, 2);

  if (status != STATUS_SUCCESS)
    return;
  for (int i = 0; i < ABORT_POLLS && (i == 0 || status == STATUS_PENDING); i++)
    {
      PpUsbTransfer drain = { endpoint, chunk, sizeof chunk };

      if (request == ABORT_IN)
        pp_usb_port_transfer (self->port, &drain, g_get_monotonic_time () + PP_MS (ABORT_POLL_MS), NULL,
                              NULL);
      else
        g_usleep (PP_MS (ABORT_POLL_MS));
      status = ask_status (self, (guint8) (request + 1), 0, endpoint, 8);
    }
  if (request == ABORT_OUT)
    libusb_clear_halt (self->port->handle, endpoint);
}

/* A command with its payload, or with none a request for `size` bytes. */
static gboolean
write_message (UsbtmcLink *self, const guint8 *payload, gsize size, gint64 end_us, gboolean *timed_out,
               GCancellable *cancellable, GError **error)
{
  gsize total = HEADER_SIZE + (payload != NULL ? (size + 3) / 4 * 4 : 0);
  g_autofree guint8 *bytes = g_malloc0 (total);
  guint32 size_field = GUINT32_TO_LE ((guint32) size);
  PpUsbTransfer transfer = { self->port->out_endpoint, bytes, total };

  self->tag = (guint8) (self->tag % 255 + 1);
  bytes[0] = payload != NULL ? MESSAGE_OUT : MESSAGE_IN;
  bytes[1] = self->tag;
  bytes[2] = (guint8) ~self->tag;
  memcpy (bytes + 4, &size_field, sizeof size_field);
  if (payload != NULL)
    {
      bytes[8] = END_OF_MESSAGE;
      memcpy (bytes + HEADER_SIZE, payload, size);
    }

  gboolean ok = pp_usb_port_transfer (self->port, &transfer, end_us, cancellable, error);

  *timed_out = transfer.timed_out;
  if (transfer.timed_out)
    abort_transfer (self, ABORT_OUT, transfer.endpoint);
  return ok;
}

static gboolean
usbtmc_send (PpLink *link, const guint8 *bytes, gsize size, gint64 deadline_us, GCancellable *cancellable,
             GError **error)
{
  gboolean timed_out = FALSE;

  return write_message ((UsbtmcLink *) link, bytes, size, pp_descriptor_real_deadline (link, deadline_us),
                        &timed_out, cancellable, error)
         && (!timed_out || pp_descriptor_fail_stuck (error));
}

static gboolean
parse_header (const UsbtmcLink *self, const guint8 *bytes, gsize size, Part *part)
{
  guint32 size_field = 0;

  if (size < HEADER_SIZE || bytes[0] != MESSAGE_IN || bytes[1] != self->tag || (bytes[1] ^ bytes[2]) != 0xFF)
    return FALSE;
  memcpy (&size_field, bytes + 4, sizeof size_field);
  part->has_header = TRUE;
  part->missing = GUINT32_FROM_LE (size_field);
  part->ends_message = (bytes[8] & END_OF_MESSAGE) != 0;
  return part->missing <= part->asked;
}

/* A DS1000Z's end of message cannot be trusted, and it starts its answer again if it is asked for the rest.
 * It also misstates the size of a block, whose own header is right. */
static void
correct_for_ds1000z (const UsbtmcLink *self, const guint8 *payload, gsize size, Part *part)
{
  gsize block_size = 0;

  if (self->id.vendor != RIGOL || self->id.product != DS1000Z)
    return;
  part->ends_message = TRUE;
  if (size >= PP_BLOCK_HEADER_SIZE && pp_link_parse_block_header (payload, MAX_MESSAGE_SIZE, &block_size))
    part->missing = PP_BLOCK_HEADER_SIZE + block_size + 1;
}

static gboolean
read_chunk (UsbtmcLink *self, Part *part, gint64 end_us, GCancellable *cancellable, GError **error)
{
  guint8 chunk[CHUNK_SIZE];
  gsize header_size = part->has_header ? 0 : HEADER_SIZE;
  gsize packet_size = self->port->packet_size;
  gsize n_packets = (header_size + part->missing + packet_size - 1) / packet_size;
  PpUsbTransfer transfer = { self->port->in_endpoint, chunk, MIN (n_packets * packet_size, sizeof chunk) };

  if (!pp_usb_port_transfer (self->port, &transfer, end_us, cancellable, error))
    return FALSE;

  /* An empty transfer closes an earlier answer that filled its last packet. */
  if (transfer.moved == 0)
    {
      part->timed_out = g_get_monotonic_time () >= end_us;
      return TRUE;
    }
  if (!part->has_header && !parse_header (self, chunk, transfer.moved, part))
    return pp_link_fail_garbled (chunk, MIN (transfer.moved, HEADER_SIZE), error);
  if (header_size > 0)
    correct_for_ds1000z (self, chunk + HEADER_SIZE, transfer.moved - HEADER_SIZE, part);

  gsize size = MIN (transfer.moved - header_size, part->missing);

  g_byte_array_append (self->link.input, chunk + header_size, (guint) size);
  part->missing -= size;
  return TRUE;
}

static gboolean
read_part (UsbtmcLink *self, Part *part, gint64 *end_us, GCancellable *cancellable, GError **error)
{
  gboolean ok = write_message (self, NULL, part->asked, *end_us, &part->timed_out, cancellable, error);

  if (part->timed_out)
    return ok;
  while (ok && !part->timed_out && (!part->has_header || part->missing > 0))
    {
      guint before = self->link.input->len;

      ok = read_chunk (self, part, *end_us, cancellable, error);
      if (self->link.input->len > before)
        *end_us = MAX (*end_us, g_get_monotonic_time () + PP_MS (GRACE_MS));
    }
  if (!ok || part->timed_out)
    abort_transfer (self, ABORT_IN, self->port->in_endpoint);
  return ok;
}

static gboolean
usbtmc_receive (PpLink *link, gsize expected, gint64 deadline_us, GCancellable *cancellable, GError **error)
{
  gint64 end_us = pp_descriptor_real_deadline (link, MAX (deadline_us, pp_link_deadline (link, GRACE_MS)));
  guint before = link->input->len;

  while (g_get_monotonic_time () < end_us)
    {
      /* Rounded up, which leaves room for a few bytes that trail a block. */
      gsize asked = (MAX (expected, link->input->len - before) + 63) / 64 * 64;
      Part part = { .asked = asked, .missing = asked };

      if (!read_part ((UsbtmcLink *) link, &part, &end_us, cancellable, error))
        return FALSE;
      if (link->input->len > MAX_MESSAGE_SIZE)
        return pp_link_fail_garbled (link->input->data, link->input->len, error);
      if (part.ends_message && !part.timed_out && link->input->len > before)
        return TRUE;
    }
  return pp_clock_wait_until (link->clock, deadline_us, cancellable, error);
}

static gboolean
usbtmc_open (PpLink *link, gint64 deadline_us, GCancellable *cancellable, GError **error)
{
  UsbtmcLink *self = (UsbtmcLink *) link;

  self->port = pp_usb_port_open (&self->id, error);
  return self->port != NULL;
}

static void
usbtmc_close (PpLink *link)
{
  g_clear_pointer (&((UsbtmcLink *) link)->port, pp_usb_port_close);
}

static void
usbtmc_clear (PpLink *link)
{
  g_free (((UsbtmcLink *) link)->id.serial);
}

static const PpLinkClass usbtmc_class = { usbtmc_open,    usbtmc_close, usbtmc_send,
                                          usbtmc_receive, usbtmc_clear, .polled = TRUE };

PpLink *
pp_usbtmc_link_new (const char *address, PpClock *clock, GError **error)
{
  if (!g_regex_match_simple ("^usb(:(0x)?[0-9a-f]{1,4}){2}(:.+)?$", address, G_REGEX_CASELESS, 0))
    {
      pp_fail (error, PP_ERROR_INPUT,
               "Write it as usb:VID:PID or usb:VID:PID:SERIAL, with the hexadecimal IDs that lsusb shows.");
      return NULL;
    }

  g_auto (GStrv) parts = g_strsplit (address, ":", 4);
  UsbtmcLink *self = pp_link_new (&usbtmc_class, sizeof (UsbtmcLink), address, clock);

  self->id.vendor = (guint16) g_ascii_strtoull (parts[1], NULL, 16);
  self->id.product = (guint16) g_ascii_strtoull (parts[2], NULL, 16);
  self->id.serial = g_strdup (parts[3]);
  self->link.place = g_strdup_printf ("usb:%04x:%04x:%s%s", self->id.vendor, self->id.product,
                                      parts[3] != NULL ? parts[3] : "", parts[3] != NULL ? ":" : "");
  return &self->link;
}

const PpUsbId *
pp_usbtmc_link_get_id (const PpLink *link)
{
  return link->class == &usbtmc_class ? &((const UsbtmcLink *) link)->id : NULL;
}
