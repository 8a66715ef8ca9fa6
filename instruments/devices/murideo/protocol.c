#include "instruments/devices/murideo/protocol.h"

static guint8
add_up (const guint8 *bytes, gsize size)
{
  guint sum = 0;

  for (gsize i = 0; i < size; i++)
    sum += bytes[i];
  return (guint8) sum;
}

GByteArray *
pp_murideo_frame_new (guint8 start, guint keyword, const guint8 *data, gsize size)
{
  gsize length = MURIDEO_EMPTY_SIZE + size - MURIDEO_LENGTH_END;
  const guint8 head[MURIDEO_DATA_AT] = {
    start, 0, 0, (guint8) length, (guint8) (length >> 8), 0, 0, (guint8) keyword, (guint8) (keyword >> 8)
  };
  GByteArray *frame = g_byte_array_append (g_byte_array_new (), head, sizeof head);

  g_byte_array_append (frame, data, (guint) size);

  guint8 checksum = (guint8) -add_up (frame->data, frame->len);

  return g_byte_array_append (frame, &checksum, 1);
}

gsize
pp_murideo_frame_size (guint8 start, const guint8 *bytes, gsize size)
{
  if (size > 0 && bytes[0] != start)
    return 0;
  if (size < MURIDEO_LENGTH_END)
    return MURIDEO_LENGTH_END;

  gsize whole = MURIDEO_LENGTH_END + pp_murideo_word (bytes + 3);

  return pp_murideo_word (bytes + 1) == 0 && whole >= MURIDEO_EMPTY_SIZE && whole <= MURIDEO_MAX_SIZE ? whole
                                                                                                      : 0;
}

gboolean
pp_murideo_frame_adds_up (const guint8 *bytes, gsize size)
{
  return add_up (bytes, size) == 0;
}
