/* Modbus RTU frames. Words have their high byte first, and the checksum its low one. */
#pragma once

#include <glib.h>

#define PP_MODBUS_TIMEOUT_MS 500

#define MODBUS_COILS 8
#define MODBUS_COIL_ON 0xFF00
#define MODBUS_REFUSED 0x80
#define MODBUS_REQUEST_SIZE 8
#define MODBUS_CRC_SIZE 2

/* The sensor's temperature; its humidity follows. Both are in tenths. */
#define XY_MD02_FIRST_REGISTER 1

enum
{
  MODBUS_READ_COILS = 1,
  MODBUS_READ_INPUTS = 2,
  MODBUS_READ_INPUT_REGISTERS = 4,
  MODBUS_WRITE_COIL = 5,
  MODBUS_WRITE_COILS = 15,
  MODBUS_WRITE_REGISTERS = 16,
};

guint16 pp_modbus_read_word (const guint8 *bytes);
void pp_modbus_append_word (GByteArray *frame, guint word);
void pp_modbus_append_crc (GByteArray *frame);
gboolean pp_modbus_crc_is_right (const guint8 *frame, gsize size);
