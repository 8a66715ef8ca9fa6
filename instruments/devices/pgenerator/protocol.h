/* What the driver and the emulator of a PGenerator share. */
#pragma once

#include "instruments/emulation/emulator.h"

#define PP_PGENERATOR_TIMEOUT_MS 3000

/* Ends each request and each reply. */
#define PGENERATOR_END "\x02\r"

PpEmulator *pp_pgenerator_emulator_new (const PpEmulatorSetup *setup);
