/* The frames of a Murideo SEVEN-G, the same in both directions. */
#pragma once

#include "instruments/emulation/emulator.h"

#define PP_MURIDEO_TIMEOUT_MS 2000

enum
{
  MURIDEO_FROM_HOST = 0xAA,
  MURIDEO_FROM_DEVICE = 0xAB,

  MURIDEO_LENGTH_END = 5, /* the length counts the bytes after this many */
  MURIDEO_KEYWORD_AT = 7,
  MURIDEO_DATA_AT = 9,
  MURIDEO_EMPTY_SIZE = 10,
  MURIDEO_MAX_SIZE = 512,
};

enum
{
  MURIDEO_TIMING = 0x0061,
  MURIDEO_COLOR_SPACE = 0x0063,
  MURIDEO_DEPTH = 0x0064,
  MURIDEO_PATCH = 0x008C,
  MURIDEO_READ = 0x8000, /* added to a keyword */
  MURIDEO_DONE = 0xFFFF, /* its data are the keyword that was set, and a status */
};

enum
{
  MURIDEO_RGB_FULL = 0,

  /* A patch is six words of color, and then these. */
  MURIDEO_PATCH_PERCENT_AT = 12,
  MURIDEO_PATCH_DEPTH_AT = 13,
  MURIDEO_PATCH_RANGE_AT = 14,
  MURIDEO_PATCH_SIZE = 15,
};

/* Low byte first. */
static inline guint
pp_murideo_word (const guint8 *bytes)
{
  return bytes[0] | (guint) bytes[1] << 8;
}

GByteArray *pp_murideo_frame_new (guint8 start, guint keyword, const guint8 *data, gsize size);

/* The size of the frame that `bytes` begin, or MURIDEO_LENGTH_END while they are too few to tell. It is 0 if
 * they begin none. */
gsize pp_murideo_frame_size (guint8 start, const guint8 *bytes, gsize size);

gboolean pp_murideo_frame_adds_up (const guint8 *bytes, gsize size);

PpEmulator *pp_murideo_emulator_new (const PpEmulatorSetup *setup);
