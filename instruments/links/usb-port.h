/* The USBTMC interface of one device, through libusb. */
#pragma once

#include "core/base/error.h"

typedef struct
{
  guint16 vendor, product;
  char *serial; /* or NULL for the only such device */
} PpUsbId;

typedef struct
{
  struct libusb_context *context;
  struct libusb_device_handle *handle;
  int interface; /* -1 until it is claimed */
  guint8 in_endpoint, out_endpoint;
  gsize packet_size;
} PpUsbPort;

PpUsbPort *pp_usb_port_open (const PpUsbId *id, GError **error);
void pp_usb_port_close (PpUsbPort *self);

typedef struct
{
  guint8 endpoint;
  guint8 *bytes;
  gsize size;
  gsize moved;
  gboolean timed_out; /* which is no error */
} PpUsbTransfer;

/* A bulk transfer. `end_us` is in g_get_monotonic_time. */
gboolean pp_usb_port_transfer (PpUsbPort *self, PpUsbTransfer *transfer, gint64 end_us,
                               GCancellable *cancellable, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpUsbPort, pp_usb_port_close)
