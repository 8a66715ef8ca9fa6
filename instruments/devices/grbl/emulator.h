/* A GRBL 1.1 controller with homing and soft limits on. It starts locked, as after power-up. It moves at
 * 300 mm/s and 1000 mm/s2, and takes one move at a time: a second one is accepted when the first has ended.
 */
#pragma once

#include "instruments/devices/grbl/protocol.h"
#include "instruments/emulation/emulator.h"

PpEmulator *pp_grbl_emulator_new (const PpEmulatorSetup *setup);

/* As `$number=value` would. */
void pp_grbl_emulator_set (PpEmulator *emulator, int number, double value);

/* For times from the start of the last move on. */
PpGrblPlace pp_grbl_emulator_get_place (const PpEmulator *emulator, gint64 time_us);

/* The next move ends half way in this alarm or, from 6 up, the next homing cycle does. */
void pp_grbl_emulator_trip (PpEmulator *emulator, int alarm);
