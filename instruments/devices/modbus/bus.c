#include "instruments/devices/modbus/bus.h"

#include <string.h>

/* Three and a half characters of silence end a frame. */
#define GAP_MS 5
#define QUIET_MS 50
#define MAX_ADDRESS 247
#define HEADER_SIZE 3

gboolean
pp_modbus_configure (PpDevice *device, PpIniGroup *group, GError **error)
{
  PpModbus *self = (PpModbus *) device;

  self->address = 1;
  device->instrument.can.n_outputs = device->instrument.class->relays != NULL ? MODBUS_COILS : 0;
  return pp_ini_get_int (group, "address", 1, MAX_ADDRESS, &self->address, error)
         && pp_device_read_timeout (group, PP_MODBUS_TIMEOUT_MS, &self->dialog.timeout_ms, error);
}

static GByteArray *
make_frame (const PpModbus *self, const PpModbusRequest *request)
{
  GByteArray *frame = g_byte_array_append (g_byte_array_new (),
                                           (const guint8[]){ (guint8) self->address, request->function }, 2);

  pp_modbus_append_word (frame, request->first);
  pp_modbus_append_word (frame, request->value);
  pp_modbus_append_crc (frame);
  return frame;
}

gboolean
pp_modbus_send (PpModbus *self, const PpModbusRequest *request, GCancellable *cancellable, GError **error)
{
  g_autoptr (GByteArray) frame = make_frame (self, request);

  return pp_clock_wait_ms (self->dialog.device.link->clock, GAP_MS, cancellable, error)
         && pp_dialog_send_bytes (&self->dialog, frame->data, frame->len, cancellable, error);
}

static gsize
reply_size (const PpModbusRequest *request)
{
  return request->reply_data_size > 0 ? HEADER_SIZE + request->reply_data_size + MODBUS_CRC_SIZE
                                      : MODBUS_REQUEST_SIZE;
}

static gboolean
read_reply (PpModbus *self, const PpModbusRequest *request, guint8 *data, GCancellable *cancellable,
            GError **error)
{
  g_autoptr (GByteArray) sent = make_frame (self, request);
  const GByteArray *input = self->dialog.device.link->input;

  if (!pp_dialog_fill (&self->dialog, HEADER_SIZE, cancellable, error))
    return FALSE;

  gboolean refused = input->data[1] == (request->function | MODBUS_REFUSED);
  gsize size = refused ? HEADER_SIZE + MODBUS_CRC_SIZE : reply_size (request);

  if (input->data[0] != self->address || (!refused && input->data[1] != request->function))
    return pp_link_fail_garbled (input->data, input->len, error);
  if (!pp_dialog_fill (&self->dialog, size, cancellable, error))
    return FALSE;
  if (!pp_modbus_crc_is_right (input->data, size)
      || (!refused
          && (request->reply_data_size > 0 ? input->data[2] != request->reply_data_size
                                           : memcmp (input->data, sent->data, size) != 0)))
    return pp_link_fail_garbled (input->data, size, error);
  if (refused)
    return pp_fail (error, PP_ERROR_DEVICE,
                    "refused function %d with code %d. Check that address %d is this kind of device.",
                    request->function, input->data[2], self->address);
  for (gsize i = 0; data != NULL && i < request->reply_data_size; i++)
    data[i] = input->data[HEADER_SIZE + i];
  pp_link_consume (self->dialog.device.link, size);
  return TRUE;
}

gboolean
pp_modbus_exchange (PpModbus *self, const PpModbusRequest *request, guint8 *data, GCancellable *cancellable,
                    GError **error)
{
  return pp_modbus_send (self, request, cancellable, error)
         && read_reply (self, request, data, cancellable, error);
}

gboolean
pp_modbus_connect (PpModbus *self, const PpModbusRequest *read, const char *kind, GCancellable *cancellable,
                   GError **error)
{
  PpLink *link = self->dialog.device.link;

  if (!pp_link_open (link, cancellable, error) || !pp_modbus_send (self, read, cancellable, error)
      || !pp_dialog_fill (&self->dialog, 1, cancellable, error)
      || !pp_link_receive_until_quiet (link, QUIET_MS, cancellable, error))
    return FALSE;
  /* Replies carry no tag. One that was still owed comes first, so the last is this request's. */
  if (link->input->len > reply_size (read))
    pp_link_consume (link, link->input->len - reply_size (read));
  if (!read_reply (self, read, NULL, cancellable, error))
    return FALSE;
  pp_device_set_identity (&self->dialog.device,
                          g_strdup_printf ("%s at Modbus address %d", kind, self->address));
  return TRUE;
}

gboolean
pp_modbus_is_driver (const PpDriver *driver)
{
  return driver->configure == pp_modbus_configure;
}
