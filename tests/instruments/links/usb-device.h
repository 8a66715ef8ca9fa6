/* A USBTMC device under umockdev, at the level of the kernel's usbfs, with an emulator behind it. */
#pragma once

#include "instruments/emulation/emulator.h"

#include <umockdev.h>

#define USB_DEVICE_SERIAL "A17"

typedef struct
{
  /* A test sets these while the link is idle. */
  const char *canned_reply; /* to every command, in place of the emulator's */
  gsize max_part_size;      /* of one transfer */
  gboolean sends_empty;     /* before each answer */
  gboolean spoils_tag;
  gboolean is_claimed;   /* by another program */
  gboolean is_unplugged; /* also set when the emulator hangs up */

  GString *bulk_out; /* in hexadecimal, a line for each transfer */
  guint n_aborts;

  UMockdevTestbed *testbed;
  UMockdevIoctlBase *handler;
  PpEmulator *emulator;
  gboolean is_ds1000z;
  GByteArray *message; /* not yet asked for */
  GByteArray *answer;  /* the rest of the transfer that is under way */
  guint8 request_tag;  /* or 0 */
  guint32 request_size;
  gboolean owes_empty;
  struct Urb *urb;
} UsbDevice;

/* At full speed. It is 23cf:1060, or 1ab1:04ce with the DS1000Z's habits: it misstates the size of a block,
 * and does not mark the end of a message. */
UsbDevice *usb_device_new (PpEmulator *emulator, gboolean is_ds1000z);
void usb_device_free (UsbDevice *self);

/* Takes all permissions from its node. */
void usb_device_forbid (UsbDevice *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (UsbDevice, usb_device_free)
