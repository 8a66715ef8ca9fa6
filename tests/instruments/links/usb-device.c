#include "tests/instruments/links/usb-device.h"

#include "tests/support/check.h"

#include <errno.h>
#include <linux/usbdevice_fs.h>
#include <sys/ioctl.h>
#include <sys/stat.h>

#define NODE "/dev/bus/usb/001/002"
#define PACKET_SIZE 64
#define HEADER_SIZE 12
#define SETUP_SIZE 8
#define IN_ENDPOINT 0x83
#define OUT_ENDPOINT 0x04
#define PENDING 1
#define ASTERIA_ID "CF236010"
#define DS1000Z_ID "B11ACE04"
#define STATED_BLOCK_SIZE 500

/* Interface 0 is a vendor's. Interface 1 is USBTMC: interrupt IN 0x81, bulk OUT 0x04 and bulk IN 0x83. */
static const char description[] = "P: /devices/usb1/1-1\n"
                                  "N: bus/usb/001/002\n"
                                  "E: SUBSYSTEM=usb\n"
                                  "E: DEVTYPE=usb_device\n"
                                  "E: DEVNAME=" NODE "\n"
                                  "A: busnum=1\\n\n"
                                  "A: devnum=2\\n\n"
                                  "A: speed=12\\n\n"
                                  "A: bConfigurationValue=1\\n\n"
                                  "H: descriptors="
                                  "1201000200000040" ASTERIA_ID "000100000301"
                                  "090230000201008032"
                                  "0904000000FF000000"
                                  "0904010003FE030100"
                                  "07058103020001"
                                  "07050402400000"
                                  "07058302400000\n";

typedef struct Urb
{
  UMockdevIoctlData *header, *buffer;
  gboolean discarded;
} Urb;

static void
drop_urb (UsbDevice *self)
{
  if (self->urb == NULL)
    return;
  g_object_unref (self->urb->header);
  g_object_unref (self->urb->buffer);
  g_clear_pointer (&self->urb, g_free);
}

static int
take_bulk_out (UsbDevice *self, const guint8 *bytes, int size)
{
  guint32 length = bytes[4] | bytes[5] << 8 | bytes[6] << 16 | (guint32) bytes[7] << 24;

  for (int i = 0; i < size; i++)
    g_string_append_printf (self->bulk_out, "%02X%c", bytes[i], i + 1 < size ? ' ' : '\n');
  if (size % 4 != 0 || bytes[1] == 0 || (bytes[1] ^ bytes[2]) != 0xFF)
    return -EPIPE;
  if (bytes[0] == 1 && self->canned_reply != NULL)
    g_byte_array_append (self->message, (const guint8 *) self->canned_reply, strlen (self->canned_reply));
  else if (bytes[0] == 1)
    pp_emulator_feed (self->emulator, bytes + HEADER_SIZE, length);
  else if (self->request_tag == 0)
    {
      /* A request that was neither answered nor aborted keeps its place. */
      self->request_tag = bytes[1];
      self->request_size = length;
      self->owes_empty |= self->sends_empty;
    }
  self->is_unplugged = pp_emulator_has_hung_up (self->emulator);
  return 0;
}

static void
start_answer (UsbDevice *self)
{
  guint32 size = MIN (MIN (self->message->len, self->request_size), self->max_part_size);
  guint32 stated = self->is_ds1000z ? MIN (size, STATED_BLOCK_SIZE) : size;
  gboolean ends_message = !self->is_ds1000z && size == self->message->len;
  guint8 tag = self->request_tag + self->spoils_tag;
  guint8 header[HEADER_SIZE] = { 2,           tag,          ~tag,         0,           stated,
                                 stated >> 8, stated >> 16, stated >> 24, ends_message };

  g_byte_array_append (self->answer, header, sizeof header);
  g_byte_array_append (self->answer, self->message->data, size);
  g_byte_array_append (self->answer, (const guint8 *) "\0\0\0", -size % 4);
  g_byte_array_remove_range (self->message, 0, size);
  self->request_tag = 0;
}

static int
give_bulk_in (UsbDevice *self, struct usbdevfs_urb *urb, guint8 *bytes)
{
  if (urb->buffer_length % PACKET_SIZE != 0)
    return -EOVERFLOW;
  if (self->owes_empty)
    {
      self->owes_empty = FALSE;
      return 0;
    }
  pp_emulator_collect (self->emulator, self->message);
  if (self->answer->len == 0 && self->request_tag != 0 && self->message->len > 0)
    start_answer (self);
  if (self->answer->len == 0)
    return PENDING;
  urb->actual_length = MIN (urb->buffer_length, (int) self->answer->len);
  self->owes_empty = urb->buffer_length == (int) self->answer->len;
  memcpy (bytes, self->answer->data, urb->actual_length);
  g_byte_array_remove_range (self->answer, 0, urb->actual_length);
  return 0;
}

static int
answer_control (UsbDevice *self, struct usbdevfs_urb *urb, guint8 *setup)
{
  static const guint8 languages[] = { 4, 3, 0x09, 0x04 };
  static const guint8 serial[] = { 8, 3, 'A', 0, '1', 0, '7', 0 };
  guint8 *reply = setup + SETUP_SIZE;

  if (setup[0] == 0x80 && setup[1] == 6)
    {
      const guint8 *text = setup[2] == 0 ? languages : serial;

      urb->actual_length = MIN (text[0], urb->buffer_length - SETUP_SIZE);
      memcpy (reply, text, urb->actual_length);
      return 0;
    }
  if (setup[0] != 0xA2 || setup[4] != IN_ENDPOINT || setup[6] != (setup[1] == 3 ? 2 : 8))
    return -EPIPE;
  urb->actual_length = setup[6];
  reply[0] = setup[1] == 3 && setup[2] != self->request_tag ? 0x81 : 1;
  if (setup[1] == 3 && reply[0] == 1)
    {
      self->n_aborts++;
      self->request_tag = 0;
      self->owes_empty = TRUE;
    }
  return 0;
}

/* Returns its status. */
static int
run_urb (UsbDevice *self, struct usbdevfs_urb *urb, guint8 *bytes)
{
  if (urb->type == USBDEVFS_URB_TYPE_CONTROL)
    return answer_control (self, urb, bytes);
  if (urb->endpoint == IN_ENDPOINT)
    return give_bulk_in (self, urb, bytes);
  urb->actual_length = urb->buffer_length;
  return urb->endpoint == OUT_ENDPOINT ? take_bulk_out (self, bytes, urb->buffer_length) : -EPIPE;
}

static int
submit_urb (UsbDevice *self, UMockdevIoctlData *argument)
{
  if (self->is_unplugged)
    return ENODEV;
  self->urb = g_new0 (Urb, 1);
  self->urb->header = umockdev_ioctl_data_resolve (argument, 0, sizeof (struct usbdevfs_urb), NULL);

  struct usbdevfs_urb *urb = (struct usbdevfs_urb *) self->urb->header->data;

  self->urb->buffer = umockdev_ioctl_data_resolve (self->urb->header, offsetof (struct usbdevfs_urb, buffer),
                                                   urb->buffer_length, NULL);
  return 0;
}

static int
reap_urb (UsbDevice *self, UMockdevIoctlData *argument)
{
  if (self->urb == NULL)
    return EAGAIN;

  struct usbdevfs_urb *urb = (struct usbdevfs_urb *) self->urb->header->data;
  int status = self->is_unplugged     ? -ESHUTDOWN
               : self->urb->discarded ? -ENOENT
                                      : run_urb (self, urb, self->urb->buffer->data);

  if (status == PENDING)
    return EAGAIN;
  urb->status = status;

  g_autoptr (UMockdevIoctlData) slot = umockdev_ioctl_data_resolve (argument, 0, sizeof (gpointer), NULL);

  umockdev_ioctl_data_set_ptr (slot, 0, self->urb->header);
  drop_urb (self);
  return 0;
}

/* Returns an errno. */
static int
run_ioctl (UsbDevice *self, gulong request, UMockdevIoctlData *argument)
{
  g_autoptr (UMockdevIoctlData) word = NULL;

  switch (request)
    {
    case USBDEVFS_GET_CAPABILITIES:
      word = umockdev_ioctl_data_resolve (argument, 0, sizeof (guint32), NULL);
      *(guint32 *) word->data = USBDEVFS_CAP_NO_PACKET_SIZE_LIM | USBDEVFS_CAP_BULK_SCATTER_GATHER;
      return 0;
    case USBDEVFS_CLAIMINTERFACE:
      word = umockdev_ioctl_data_resolve (argument, 0, sizeof (guint32), NULL);
      return self->is_unplugged             ? ENODEV
             : self->is_claimed             ? EBUSY
             : *(guint32 *) word->data == 1 ? 0
                                            : EINVAL;
    case USBDEVFS_GETDRIVER:
      return ENODATA;
    case USBDEVFS_SUBMITURB:
      return submit_urb (self, argument);
    case USBDEVFS_REAPURBNDELAY:
      return reap_urb (self, argument);
    case USBDEVFS_DISCARDURB:
      self->urb->discarded = TRUE;
      return 0;
    default:
      return 0;
    }
}

static gboolean
answer_ioctl (UMockdevIoctlBase *handler, UMockdevIoctlClient *client, gpointer self)
{
  int number =
    run_ioctl (self, umockdev_ioctl_client_get_request (client), umockdev_ioctl_client_get_arg (client));

  umockdev_ioctl_client_complete (client, number == 0 ? 0 : -1, number);
  return TRUE;
}

UsbDevice *
usb_device_new (PpEmulator *emulator, gboolean is_ds1000z)
{
  UsbDevice *self = g_new0 (UsbDevice, 1);
  g_autoptr (GError) error = NULL;
  g_autoptr (GString) text = g_string_new (description);

  if (is_ds1000z)
    g_string_replace (text, ASTERIA_ID, DS1000Z_ID, 1);
  self->is_ds1000z = is_ds1000z;
  self->emulator = emulator;
  self->max_part_size = G_MAXUINT32;
  self->bulk_out = g_string_new (NULL);
  self->message = g_byte_array_new ();
  self->answer = g_byte_array_new ();
  self->testbed = umockdev_testbed_new ();
  self->handler = umockdev_ioctl_base_new ();
  g_signal_connect (self->handler, "handle-ioctl", G_CALLBACK (answer_ioctl), self);
  if (umockdev_testbed_add_from_string (self->testbed, text->str, &error))
    umockdev_testbed_attach_ioctl (self->testbed, NODE, self->handler, &error);
  assert_no_error (error);
  return self;
}

void
usb_device_forbid (UsbDevice *self)
{
  g_autofree char *root = umockdev_testbed_get_root_dir (self->testbed);
  g_autofree char *node = g_build_filename (root, NODE, NULL);

  assert_int_equal (chmod (node, 0), 0);
}

void
usb_device_free (UsbDevice *self)
{
  umockdev_testbed_detach_ioctl (self->testbed, NODE, NULL);
  g_object_unref (self->handler);
  g_object_unref (self->testbed);
  drop_urb (self);
  g_string_free (self->bulk_out, TRUE);
  g_byte_array_unref (self->message);
  g_byte_array_unref (self->answer);
  g_free (self);
}
