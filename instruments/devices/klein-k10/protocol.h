/* The replies of a Klein K-10: two letters, a payload of fixed size, and a status byte in angle brackets. */
#pragma once

#include "instruments/emulation/emulator.h"

#define PP_K10_TIMEOUT_MS 2000
#define K10_STREAM_HZ 256

enum
{
  K10_ECHO_SIZE = 2,
  K10_TRAILER_SIZE = 3,
  K10_EMPTY_SIZE = K10_ECHO_SIZE + K10_TRAILER_SIZE,
  K10_FLOAT_SIZE = 3,

  K10_READING_SIZE = 15,
  K10_RANGE_AT = 11,

  K10_COUNTS_SIZE = 20,
  K10_TEMPERATURES_AT = 14,
  K10_BLACK_WORDS = 19,

  K10_SLOTS = 96,
  K10_NAME_SIZE = 20,
  K10_SLOT_SIZE = 128,
  K10_SLOT_KIND_AT = 21,
  K10_SLOT_DOUBLES_AT = 24,
  K10_SLOT_FLOATS_AT = 101,

  /* Each sample follows a side byte. The side bytes spell a reading, and then underscores. */
  K10_PACKET_SAMPLES = 32,
  K10_PACKET_SIZE = 3 * K10_PACKET_SAMPLES,
  K10_MAX_COUNT = 61000,
};

/* High byte first. */
static inline guint
pp_k10_word (const guint8 *bytes)
{
  return (guint) bytes[0] << 8 | bytes[1];
}

/* The coding of readings. That of matrices is worth twice as much. */
double pp_k10_decode (const guint8 bytes[K10_FLOAT_SIZE]);
void pp_k10_encode (double value, guint8 bytes[K10_FLOAT_SIZE]);

/* From 1 to 6, out of a reading's range byte. */
int pp_k10_green_range (guint8 range);

PpEmulator *pp_k10_emulator_new (const PpEmulatorSetup *setup);
