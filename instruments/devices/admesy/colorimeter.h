/* Admesy's colorimeters: MSE, Brontes, Hyperion and PCM2X. */
#pragma once

#include "instruments/emulation/emulator.h"

#define PP_ADMESY_TIMEOUT_MS 2000

PpEmulator *pp_admesy_emulator_new (const PpEmulatorSetup *setup);
