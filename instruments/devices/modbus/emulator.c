#include "instruments/devices/modbus/emulator.h"

#include "instruments/devices/modbus/frame.h"
#include "instruments/emulation/device.h"

#include <math.h>

#define ALL_COILS 0xFF
#define BYTE_COUNT_PLACE 6

typedef enum
{
  ACCEPTED,
  BAD_FUNCTION,
  BAD_ADDRESS,
  BAD_VALUE,
} Outcome;

typedef struct
{
  PpEmulator emulator;
  int relays_address, climate_address; /* 0 for none */
  guint coils;
  guint registers[2];
  PpVirtualPower *powers[MODBUS_COILS];
  PpFeedKind feeds[MODBUS_COILS];
} Bus;

static void
append_byte (GByteArray *reply, guint byte)
{
  g_byte_array_append (reply, (const guint8[]){ (guint8) byte }, 1);
}

static void
set_coils (Bus *self, guint chosen, guint states)
{
  self->coils = (self->coils & ~chosen) | (states & chosen);
  for (int coil = 0; coil < MODBUS_COILS; coil++)
    if (self->powers[coil] != NULL)
      pp_virtual_power_feed (self->powers[coil], self->feeds[coil], self->coils >> coil & 1,
                             self->emulator.time_us);
}

static Outcome
serve_relays (Bus *self, const guint8 *frame, GByteArray *reply)
{
  guint function = frame[1];

  if (function != MODBUS_READ_COILS && function != MODBUS_READ_INPUTS && function != MODBUS_WRITE_COIL
      && function != MODBUS_WRITE_COILS)
    return BAD_FUNCTION;

  guint first = pp_modbus_read_word (frame + 2);
  guint value = pp_modbus_read_word (frame + 4);
  gboolean single = function == MODBUS_WRITE_COIL;
  gboolean all = single && first == ALL_COILS;
  guint count = single ? 1 : value;

  if (single ? value != 0 && value != MODBUS_COIL_ON : count == 0)
    return BAD_VALUE;
  if (!all && first + count > MODBUS_COILS)
    return BAD_ADDRESS;

  guint chosen = all ? ALL_COILS : ((1U << count) - 1) << first;

  if (single || function == MODBUS_WRITE_COILS)
    {
      set_coils (self, chosen, single ? value >> 8 : (guint) frame[BYTE_COUNT_PLACE + 1] << first);
      g_byte_array_append (reply, frame + 2, 4);
      return ACCEPTED;
    }
  append_byte (reply, 1);
  append_byte (reply, function == MODBUS_READ_COILS ? (self->coils & chosen) >> first : 0);
  return ACCEPTED;
}

static Outcome
serve_climate (const Bus *self, const guint8 *frame, GByteArray *reply)
{
  if (frame[1] != MODBUS_READ_INPUT_REGISTERS)
    return BAD_FUNCTION;

  guint first = pp_modbus_read_word (frame + 2);
  guint count = pp_modbus_read_word (frame + 4);

  if (count == 0)
    return BAD_VALUE;
  if (first < XY_MD02_FIRST_REGISTER
      || first + count > XY_MD02_FIRST_REGISTER + G_N_ELEMENTS (self->registers))
    return BAD_ADDRESS;
  append_byte (reply, 2 * count);
  for (guint i = 0; i < count; i++)
    pp_modbus_append_word (reply, self->registers[first - XY_MD02_FIRST_REGISTER + i]);
  return ACCEPTED;
}

/* A link carries no silences, so the function gives the length. */
static gboolean
is_whole_frame (const PpEmulator *emulator, const guint8 *bytes, gsize size)
{
  if (size < 2)
    return FALSE;
  if (bytes[1] == MODBUS_WRITE_COILS || bytes[1] == MODBUS_WRITE_REGISTERS)
    return size > BYTE_COUNT_PLACE
           && size == BYTE_COUNT_PLACE + 1U + bytes[BYTE_COUNT_PLACE] + MODBUS_CRC_SIZE;
  return size == MODBUS_REQUEST_SIZE
         || (bytes[1] > MODBUS_WRITE_COIL + 1 && pp_modbus_crc_is_right (bytes, size));
}

static void
handle_frame (PpEmulator *emulator, const guint8 *frame, gsize size)
{
  Bus *self = (Bus *) emulator;

  if (!pp_modbus_crc_is_right (frame, size) || frame[0] == 0
      || (frame[0] != self->relays_address && frame[0] != self->climate_address))
    return;

  g_autoptr (GByteArray) reply = g_byte_array_append (g_byte_array_new (), frame, 2);
  Outcome outcome =
    frame[0] == self->relays_address ? serve_relays (self, frame, reply) : serve_climate (self, frame, reply);

  if (outcome != ACCEPTED)
    {
      reply->data[1] |= MODBUS_REFUSED;
      append_byte (reply, outcome);
    }
  pp_modbus_append_crc (reply);
  pp_emulator_reply (emulator, reply->data, reply->len);
}

static const PpEmulatorClass bus_class = {
  .size = sizeof (Bus),
  .byte_us = 1e6 * 10 / 9600,
  .timeout_ms = PP_MODBUS_TIMEOUT_MS,
  .is_whole_frame = is_whole_frame,
  .handle_frame = handle_frame,
};

PpEmulator *
pp_modbus_relays_emulator_new (const PpEmulatorSetup *setup)
{
  Bus *self = pp_emulator_new (&bus_class, setup);

  self->relays_address = 1;
  return &self->emulator;
}

PpEmulator *
pp_xy_md02_emulator_new (const PpEmulatorSetup *setup)
{
  PpEmulator *emulator = pp_emulator_new (&bus_class, setup);

  pp_modbus_emulator_set_climate (emulator, 1, 25, 50);
  return emulator;
}

void
pp_modbus_emulator_wire (PpEmulator *emulator, int coil, PpVirtualPower *power, PpFeedKind feed)
{
  Bus *self = (Bus *) emulator;

  self->powers[coil] = power;
  self->feeds[coil] = feed;
  pp_virtual_power_wire (power, feed);
}

void
pp_modbus_emulator_set_climate (PpEmulator *emulator, int address, double celsius, double humidity_percent)
{
  Bus *self = (Bus *) emulator;

  self->climate_address = address;
  self->registers[0] = (guint16) lround (10 * celsius);
  self->registers[1] = (guint16) lround (10 * humidity_percent);
}
