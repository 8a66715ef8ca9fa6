/* An Asteria that takes 196,000 samples a second. */
#pragma once

#include "instruments/emulation/emulator.h"

#define PP_ASTERIA_EMULATOR_RATE_HZ 196000

PpEmulator *pp_asteria_emulator_new (const PpEmulatorSetup *setup);

/* Light above this is cut off, and flagged. At first there is no such limit. */
void pp_asteria_emulator_set_full_scale (PpEmulator *emulator, double max_cd_m2);
