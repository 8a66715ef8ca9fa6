#include "instruments/devices/modbus/frame.h"

#define POLYNOMIAL 0xA001U

guint16
pp_modbus_read_word (const guint8 *bytes)
{
  return (guint16) (bytes[0] << 8 | bytes[1]);
}

void
pp_modbus_append_word (GByteArray *frame, guint word)
{
  g_byte_array_append (frame, (const guint8[]){ (guint8) (word >> 8), (guint8) word }, 2);
}

static guint16
compute_crc (const guint8 *bytes, gsize size)
{
  guint crc = 0xFFFF;

  for (gsize i = 0; i < size; i++)
    {
      crc ^= bytes[i];
      for (int bit = 0; bit < 8; bit++)
        crc = crc & 1 ? crc >> 1 ^ POLYNOMIAL : crc >> 1;
    }
  return (guint16) crc;
}

void
pp_modbus_append_crc (GByteArray *frame)
{
  guint16 crc = compute_crc (frame->data, frame->len);

  pp_modbus_append_word (frame, GUINT16_SWAP_LE_BE (crc));
}

/* The checksum of a frame that ends in its own is zero. */
gboolean
pp_modbus_crc_is_right (const guint8 *frame, gsize size)
{
  return size >= 2 + MODBUS_CRC_SIZE && compute_crc (frame, size) == 0;
}
