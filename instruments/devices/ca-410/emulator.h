/* A CA-410 probe. It starts as after power-up: in cd/m2, and not zeroed. */
#pragma once

#include "instruments/emulation/emulator.h"

PpEmulator *pp_ca410_emulator_new (const PpEmulatorSetup *setup);

typedef enum
{
  PP_CA410_ZERO_NOT_DONE,
  PP_CA410_ZERO_ADVISED, /* readings warn of drift */
  PP_CA410_ZERO_DONE,
} PpCa410Zero;

void pp_ca410_emulator_set_zero (PpEmulator *emulator, PpCa410Zero zero);
void pp_ca410_emulator_set_foot_lamberts (PpEmulator *emulator, gboolean foot_lamberts);

/* One of the numbers that MDS takes. */
void pp_ca410_emulator_set_mode (PpEmulator *emulator, int mode);

/* A reading under the range is flagged, and one over it is refused. It starts as 0.01 to 5000. */
void pp_ca410_emulator_set_range (PpEmulator *emulator, double min_cd_m2, double max_cd_m2);

/* Loses the zero and the mode. The unit survives. */
void pp_ca410_emulator_power_cycle (PpEmulator *emulator);
