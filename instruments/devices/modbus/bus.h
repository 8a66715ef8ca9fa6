/* What the drivers of Modbus RTU devices share. */
#pragma once

#include "instruments/devices/modbus/frame.h"
#include "instruments/driver/dialog.h"

#define PP_MODBUS_LINE                                                                                       \
  {                                                                                                          \
    9600, 8, PP_PARITY_NONE, 1, .rts_cts = FALSE                                                             \
  }

typedef struct
{
  PpDialog dialog;
  int address;
} PpModbus;

typedef struct
{
  guint8 function;
  guint first;           /* the coil or register */
  guint value;           /* how many to read, or what to write */
  gsize reply_data_size; /* of a read; 0 for a write, which is echoed */
} PpModbusRequest;

gboolean pp_modbus_configure (PpDevice *device, PpIniGroup *group, GError **error);

/* Opens the link and brings it in step with a harmless read. These devices tell no identity, so it is made
 * from `kind` and the address. */
gboolean pp_modbus_connect (PpModbus *self, const PpModbusRequest *read, const char *kind,
                            GCancellable *cancellable, GError **error);

gboolean pp_modbus_send (PpModbus *self, const PpModbusRequest *request, GCancellable *cancellable,
                         GError **error);

/* Sends, and fills `data` with `reply_data_size` bytes. */
gboolean pp_modbus_exchange (PpModbus *self, const PpModbusRequest *request, guint8 *data,
                             GCancellable *cancellable, GError **error);

/* Whether the driver's struct is a PpModbus. */
gboolean pp_modbus_is_driver (const PpDriver *driver);
