/* IEEE 754 singles as instruments send them. */
#pragma once

#include <glib.h>

typedef union
{
  guint32 word;
  float value;
} PpSingle;

/* High byte first. */
static inline guint32
pp_single_read_word (const guint8 *bytes)
{
  return (guint32) bytes[0] << 24 | (guint32) bytes[1] << 16 | (guint32) bytes[2] << 8 | bytes[3];
}

static inline float
pp_single_from_word (guint32 word)
{
  return (PpSingle){ .word = word }.value;
}

static inline guint32
pp_single_to_word (double value)
{
  return (PpSingle){ .value = (float) value }.word;
}
