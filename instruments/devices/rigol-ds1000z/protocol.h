/* What the driver and the emulator of a Rigol DS1000Z share. */
#pragma once

#include "instruments/emulation/emulator.h"

#define PP_DS1000Z_TIMEOUT_MS 3000

#define DS1000Z_CHANNELS 4
#define DS1000Z_DIVISIONS 12 /* of time */
#define DS1000Z_CODES_PER_DIVISION 25
#define DS1000Z_MAX_CODE 255
#define DS1000Z_MIN_DEPTH 12000
#define DS1000Z_MAX_CHUNK 250000

/* The fields of the reply to :WAV:PRE?. */
enum
{
  DS1000Z_FORMAT,
  DS1000Z_TYPE,
  DS1000Z_POINTS,
  DS1000Z_AVERAGES,
  DS1000Z_X_INCREMENT,
  DS1000Z_X_ORIGIN,
  DS1000Z_X_REFERENCE,
  DS1000Z_Y_INCREMENT,
  DS1000Z_Y_ORIGIN,
  DS1000Z_Y_REFERENCE,
  DS1000Z_PREAMBLE_FIELDS,
};

/* The emulator's photodiode, on channel 1. */
#define PP_DS1000Z_EMULATOR_VOLTS_PER_CD_M2 0.005

PpEmulator *pp_ds1000z_emulator_new (const PpEmulatorSetup *setup);
