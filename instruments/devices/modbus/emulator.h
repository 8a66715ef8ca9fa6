/* A Modbus bus with a relay board, a climate sensor or both. A lone device has address 1. */
#pragma once

#include "instruments/emulation/emulator.h"
#include "instruments/virtual/power.h"

PpEmulator *pp_modbus_relays_emulator_new (const PpEmulatorSetup *setup);

/* It starts at 25 °C and 50 %. */
PpEmulator *pp_xy_md02_emulator_new (const PpEmulatorSetup *setup);

/* Connects a relay, from 0, to the virtual unit, which is not owned. */
void pp_modbus_emulator_wire (PpEmulator *emulator, int coil, PpVirtualPower *power, PpFeedKind feed);

/* Puts a sensor on the bus, or changes the one that is there. */
void pp_modbus_emulator_set_climate (PpEmulator *emulator, int address, double celsius,
                                     double humidity_percent);
