#include "instruments/links/usb-port.h"

#include "instruments/links/link.h"

#include <libusb.h>

#define SUBCLASS_USBTMC 3
#define CANCEL_CHECK_US 10000

static gboolean
explain (int code, GError **error)
{
  switch (code)
    {
    case LIBUSB_ERROR_ACCESS:
      return pp_fail (
        error, PP_ERROR_LINK,
        "cannot be opened: permission denied. Install Panelproof's udev rules, add this user to "
        "the group plugdev, log in again, and plug it in again.");
    case LIBUSB_ERROR_BUSY:
      return pp_fail (error, PP_ERROR_LINK, "is busy. Close the other program that uses it.");
    case LIBUSB_ERROR_NO_DEVICE:
      return pp_fail (error, PP_ERROR_LINK, "is not there. Check its cable, and its ID with lsusb.");
    default:
      return pp_fail (error, PP_ERROR_LINK, "cannot be opened (%s). Plug it in again.",
                      libusb_strerror (code));
    }
}

static gboolean
has_serial (libusb_device_handle *handle, guint8 index, const char *serial)
{
  unsigned char text[256] = { 0 };

  return libusb_get_string_descriptor_ascii (handle, index, text, sizeof text - 1) > 0
         && g_str_equal (g_strstrip ((char *) text), serial);
}

/* Returns how many devices match, and opens the first. `*refusal` tells why one could not be looked at. */
static int
open_matching (PpUsbPort *self, const PpUsbId *id, int *refusal)
{
  libusb_device **devices = NULL;
  ssize_t n_devices = libusb_get_device_list (self->context, &devices);
  int n_matches = 0;

  for (ssize_t i = 0; i < n_devices; i++)
    {
      struct libusb_device_descriptor descriptor;
      libusb_device_handle *handle = NULL;

      if (libusb_get_device_descriptor (devices[i], &descriptor) != 0 || descriptor.idVendor != id->vendor
          || descriptor.idProduct != id->product)
        continue;

      int code = libusb_open (devices[i], &handle);

      if (code != 0)
        *refusal = code;
      if (id->serial == NULL || (code == 0 && has_serial (handle, descriptor.iSerialNumber, id->serial)))
        if (n_matches++ == 0)
          self->handle = g_steal_pointer (&handle);
      g_clear_pointer (&handle, libusb_close);
    }
  libusb_free_device_list (devices, TRUE);
  return n_matches;
}

static gboolean
take_endpoints (PpUsbPort *self, const struct libusb_interface_descriptor *interface)
{
  self->in_endpoint = self->out_endpoint = 0;
  for (int i = 0; i < interface->bNumEndpoints; i++)
    {
      const struct libusb_endpoint_descriptor *endpoint = &interface->endpoint[i];

      if ((endpoint->bmAttributes & LIBUSB_TRANSFER_TYPE_MASK) != LIBUSB_TRANSFER_TYPE_BULK)
        continue;
      if ((endpoint->bEndpointAddress & LIBUSB_ENDPOINT_IN) != 0)
        {
          self->in_endpoint = endpoint->bEndpointAddress;
          self->packet_size = MAX (endpoint->wMaxPacketSize, 8);
        }
      else
        self->out_endpoint = endpoint->bEndpointAddress;
    }
  return self->in_endpoint != 0 && self->out_endpoint != 0;
}

/* Its number, or -1. */
static int
find_interface (PpUsbPort *self)
{
  struct libusb_config_descriptor *config = NULL;
  int number = -1;

  if (libusb_get_active_config_descriptor (libusb_get_device (self->handle), &config) != 0)
    return -1;
  for (int i = 0; i < config->bNumInterfaces && number < 0; i++)
    {
      const struct libusb_interface_descriptor *interface = config->interface[i].altsetting;

      if (config->interface[i].num_altsetting > 0 && interface->bInterfaceClass == LIBUSB_CLASS_APPLICATION
          && interface->bInterfaceSubClass == SUBCLASS_USBTMC && take_endpoints (self, interface))
        number = interface->bInterfaceNumber;
    }
  libusb_free_config_descriptor (config);
  return number;
}

static gboolean
open_and_claim (PpUsbPort *self, const PpUsbId *id, GError **error)
{
  int code = LIBUSB_ERROR_NO_DEVICE;

  /* It fails to start on a machine with no USB bus. */
  if (libusb_init (&self->context) != 0)
    return explain (code, error);
  if (open_matching (self, id, &code) > 1)
    return pp_fail (error, PP_ERROR_LINK,
                    "is one of several with that ID. Add its serial number to the link: usb:VID:PID:SERIAL.");
  if (self->handle == NULL)
    return explain (code, error);

  int interface = find_interface (self);

  if (interface < 0)
    return pp_fail (error, PP_ERROR_LINK,
                    "is not a USBTMC device. If it shows up as a serial port, use a serial: link.");

  /* Not libusb's automatic detaching, which would take the interface from another program too. */
  if (libusb_kernel_driver_active (self->handle, interface) == 1)
    libusb_detach_kernel_driver (self->handle, interface);
  code = libusb_claim_interface (self->handle, interface);
  if (code != 0)
    return explain (code, error);
  self->interface = interface;
  return TRUE;
}

PpUsbPort *
pp_usb_port_open (const PpUsbId *id, GError **error)
{
  g_autoptr (PpUsbPort) self = g_new0 (PpUsbPort, 1);

  self->interface = -1;
  return open_and_claim (self, id, error) ? g_steal_pointer (&self) : NULL;
}

void
pp_usb_port_close (PpUsbPort *self)
{
  if (self->interface >= 0)
    libusb_release_interface (self->handle, self->interface);
  g_clear_pointer (&self->handle, libusb_close);
  g_clear_pointer (&self->context, libusb_exit);
  g_free (self);
}

static void LIBUSB_CALL
mark_done (struct libusb_transfer *transfer)
{
  *(int *) transfer->user_data = TRUE;
}

/* Asynchronous underneath, because libusb's blocking calls cannot be cancelled. */
static enum libusb_transfer_status
run_transfer (PpUsbPort *self, PpUsbTransfer *transfer, gint64 end_us, GCancellable *cancellable)
{
  struct libusb_transfer *bulk = libusb_alloc_transfer (0);
  int done = FALSE;

  libusb_fill_bulk_transfer (bulk, self->handle, transfer->endpoint, transfer->bytes, (int) transfer->size,
                             mark_done, &done, 0);

  gboolean submitted = libusb_submit_transfer (bulk) == 0;

  while (submitted && !done)
    {
      libusb_handle_events_timeout_completed (self->context, &(struct timeval){ 0, CANCEL_CHECK_US }, &done);
      if (!done && (g_get_monotonic_time () >= end_us || g_cancellable_is_cancelled (cancellable)))
        libusb_cancel_transfer (bulk);
    }

  enum libusb_transfer_status status = submitted ? bulk->status : LIBUSB_TRANSFER_NO_DEVICE;

  transfer->moved = (gsize) bulk->actual_length;
  libusb_free_transfer (bulk);
  return status;
}

gboolean
pp_usb_port_transfer (PpUsbPort *self, PpUsbTransfer *transfer, gint64 end_us, GCancellable *cancellable,
                      GError **error)
{
  enum libusb_transfer_status status = run_transfer (self, transfer, end_us, cancellable);

  transfer->timed_out = status == LIBUSB_TRANSFER_CANCELLED;
  if (g_cancellable_set_error_if_cancelled (cancellable, error))
    return FALSE;
  if (status == LIBUSB_TRANSFER_STALL)
    {
      libusb_clear_halt (self->handle, transfer->endpoint);
      return pp_fail (error, PP_ERROR_PROTOCOL, "refused a USB transfer. If that lasts, plug it in again.");
    }
  return status == LIBUSB_TRANSFER_COMPLETED || transfer->timed_out || pp_link_fail_lost (error);
}
