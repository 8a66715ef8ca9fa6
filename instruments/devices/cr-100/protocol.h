/* What the driver and the emulator of a Colorimetry Research CR-100 share. */
#pragma once

#include "instruments/emulation/emulator.h"

#define PP_CR100_TIMEOUT_MS 2000
#define PP_CR100_MEASURE_MS 10000 /* more, for M */

#define CR100_MIN_RATE_HZ 200
#define CR100_MAX_RATE_HZ 1600
#define CR100_SAMPLES 1024

enum
{
  CR100_MODE_COLOR = 0,
  CR100_MODE_RESPONSE = 2,
};

enum
{
  CR100_UNSTEADY = -303,
  CR100_TOO_DIM_FOR_RANGE = -304,
  CR100_TOO_DIM = -305,
  CR100_TOO_BRIGHT = -306,
  CR100_UNKNOWN_COMMAND = -500,
  CR100_BAD_ARGUMENT = -554,
};

PpEmulator *pp_cr100_emulator_new (const PpEmulatorSetup *setup);
