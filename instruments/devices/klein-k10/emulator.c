/* A K-10A with one calibration matrix, in slot 1, that changes nothing. */
#include "instruments/devices/klein-k10/protocol.h"
#include "instruments/emulation/device.h"

#include <math.h>
#include <string.h>

#define READING_MS 125
#define ZERO_MS 3000
#define DARK_COUNT 1000
#define TEMPERATURE 100
#define SLOT_NAME "Unity               "

/* The tops of the ranges in cd/m2. The last three are guesses. */
static const double range_tops[] = { 19, 160, 800, 2500, 6000, 15000 };

typedef struct
{
  PpEmulator emulator;
  int range; /* from 1 */
  gboolean range_held;
  gboolean lights_on;
  gboolean awaits_slot;
  gboolean stream_ended; /* by the command at hand, so a reading is ready */
} K10;

static void
reply (K10 *self, const char *echo, const void *payload, gsize size)
{
  g_autoptr (GString) bytes = g_string_new (echo);

  g_string_append (g_string_append_len (bytes, payload, (gssize) size), "<0>");
  pp_emulator_reply (&self->emulator, bytes->str, bytes->len);
}

/* Of the time that has just passed. The three channels share one range. */
static void
compose_reading (K10 *self, const char *echo, guint8 reading[K10_READING_SIZE])
{
  gint64 end_us = self->emulator.time_us;
  PpXyz xyz = pp_sensor_read_xyz (self->emulator.setup.sensor, end_us - PP_MS (READING_MS), end_us);
  int needed = 1;

  while (needed < (int) G_N_ELEMENTS (range_tops) && xyz.Y > range_tops[needed - 1] * 0.8)
    needed++;
  if (!self->range_held)
    self->range = needed;
  memcpy (reading, echo, K10_ECHO_SIZE);
  pp_k10_encode (xyz.X, reading + 2);
  pp_k10_encode (xyz.Y, reading + 5);
  pp_k10_encode (xyz.Z, reading + 8);
  reading[K10_RANGE_AT] = (guint8) (13 * ((self->range - 1) / 2) | (self->range % 2 == 0 ? 0xE0 : 0));
  reading[K10_READING_SIZE - 3] = '<';
  reading[K10_READING_SIZE - 2] = self->lights_on ? 'L' : '0';
  reading[K10_READING_SIZE - 1] = '>';
  if (xyz.Y > range_tops[self->range - 1])
    reading[K10_READING_SIZE - 2] = self->range == G_N_ELEMENTS (range_tops) ? 'w' : 'v';
}

static void
finish_reading (PpEmulator *emulator)
{
  guint8 reading[K10_READING_SIZE];

  compose_reading ((K10 *) emulator, "N5", reading);
  pp_emulator_reply (emulator, reading, sizeof reading);
}

static void
put_word (guint8 *bytes, double value)
{
  guint word = (guint) lround (CLAMP (value, 0, G_MAXUINT16));

  bytes[0] = (guint8) (word >> 8);
  bytes[1] = (guint8) word;
}

static void
send_packet (PpEmulator *emulator)
{
  K10 *self = (K10 *) emulator;
  guint8 sides[K10_PACKET_SAMPLES];
  float samples[K10_PACKET_SAMPLES];
  guint8 packet[K10_PACKET_SIZE];

  self->stream_ended = pp_emulator_has_waiting_command (emulator);
  if (self->stream_ended)
    return;
  memset (sides, '_', sizeof sides);
  compose_reading (self, "T2", sides);
  pp_sensor_record (emulator->setup.sensor, emulator->time_us - PP_MS (READING_MS), K10_STREAM_HZ, samples,
                    K10_PACKET_SAMPLES);
  for (gsize i = 0; i < K10_PACKET_SAMPLES; i++)
    {
      packet[3 * i] = sides[i];
      put_word (packet + 3 * i + 1, samples[i] / range_tops[self->range - 1] * K10_MAX_COUNT);
    }
  pp_emulator_reply (emulator, packet, sizeof packet);
  pp_emulator_defer (emulator, READING_MS, send_packet);
}

static void
finish_zero (PpEmulator *emulator)
{
  double stray_cd_m2 = pp_sensor_glance_cd_m2 (emulator->setup.sensor, emulator->time_us);
  guint8 words[2 * K10_BLACK_WORDS];

  for (gsize i = 0; i < K10_BLACK_WORDS; i++)
    put_word (words + 2 * i, DARK_COUNT + stray_cd_m2 / range_tops[MIN (i / 3, 5)] * K10_MAX_COUNT);
  reply ((K10 *) emulator, "B9", words, sizeof words);
}

static void
send_counts (K10 *self)
{
  guint8 counts[K10_COUNTS_SIZE - K10_TRAILER_SIZE] = { [K10_TEMPERATURES_AT] = TEMPERATURE, TEMPERATURE };

  for (gsize i = 0; i < K10_TEMPERATURES_AT; i += 2)
    put_word (counts + i, DARK_COUNT);
  reply (self, "", counts, sizeof counts);
}

static void
send_names (K10 *self, const char *echo, gsize count)
{
  guint8 names[K10_SLOTS * K10_NAME_SIZE];

  memset (names, 0xFF, sizeof names);
  memcpy (names, SLOT_NAME, K10_NAME_SIZE);
  reply (self, echo, names, count * K10_NAME_SIZE);
}

static void
send_slot (K10 *self, guint8 number)
{
  guint8 slot[K10_SLOT_SIZE];

  memset (slot, number == 1 ? 0 : 0xFF, sizeof slot);
  if (number == 1)
    memcpy (slot, SLOT_NAME, K10_NAME_SIZE);
  for (gsize i = 0; number == 1 && i < 9; i += 4)
    pp_k10_encode (0.5, slot + K10_SLOT_FLOATS_AT + K10_FLOAT_SIZE * i);
  reply (self, "", slot, sizeof slot);
}

static gboolean
change_setting (K10 *self, const char *command)
{
  if (g_str_equal (command, "L0") || g_str_equal (command, "L1"))
    self->lights_on = command[1] == '1';
  else if (g_str_equal (command, "J7") || g_str_equal (command, "J8"))
    self->range_held = command[1] == '7';
  else if (g_regex_match_simple ("^J[1-6]$", command, G_REGEX_RAW, 0))
    self->range = command[1] - '0';
  else
    return FALSE;
  return TRUE;
}

/* It says nothing to a command that it does not know. */
static void
run_command (K10 *self, const char *command)
{
  static const char name[] = "K-10-A EMULATED ";
  static const char firmware[] = "v01.09fh";

  if (g_str_equal (command, "N5"))
    pp_emulator_defer (&self->emulator, self->stream_ended ? 0 : READING_MS, finish_reading);
  else if (g_str_equal (command, "T2"))
    pp_emulator_defer (&self->emulator, READING_MS, send_packet);
  else if (g_str_equal (command, "B9"))
    pp_emulator_defer (&self->emulator, ZERO_MS, finish_zero);
  else if (g_str_equal (command, "M6"))
    send_counts (self);
  else if (g_str_equal (command, "P0"))
    reply (self, command, name, strlen (name));
  else if (g_str_equal (command, "P2"))
    reply (self, command, firmware, strlen (firmware));
  else if (g_str_equal (command, "D7"))
    send_names (self, command, K10_SLOTS);
  else if (g_str_equal (command, "D024")) /* by which ArgyllCMS recognizes it */
    send_names (self, "D4", 1);
  else if (g_str_equal (command, "D1"))
    pp_emulator_reply_text (&self->emulator, "D1");
  else if (change_setting (self, command))
    reply (self, command, "", 0);
}

/* Slot 13 is the same byte as the end of a command. */
static gboolean
k10_is_whole_frame (const PpEmulator *emulator, const guint8 *bytes, gsize size)
{
  return bytes[size - 1] == '\r' && size > 1;
}

static void
k10_handle_frame (PpEmulator *emulator, const guint8 *bytes, gsize size)
{
  K10 *self = (K10 *) emulator;
  g_autofree char *line = g_strndup ((const char *) bytes, size - 1);
  const char *command = line + strspn (line, ";\r\n");

  if (self->awaits_slot && size == 2)
    send_slot (self, bytes[0]);
  else
    run_command (self, command);
  self->awaits_slot = g_str_equal (command, "D1");
  self->stream_ended = FALSE;
}

static const PpEmulatorClass k10_class = {
  .size = sizeof (K10),
  .byte_us = 1e6 * 10 / 9600,
  .timeout_ms = PP_K10_TIMEOUT_MS,
  .is_whole_frame = k10_is_whole_frame,
  .handle_frame = k10_handle_frame,
};

PpEmulator *
pp_k10_emulator_new (const PpEmulatorSetup *setup)
{
  K10 *self = pp_emulator_new (&k10_class, setup);

  self->range = 1;
  return &self->emulator;
}
