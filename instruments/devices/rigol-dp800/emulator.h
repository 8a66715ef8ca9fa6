/* A Rigol DP832. It starts with its outputs off, and nothing connected to them. */
#pragma once

#include "instruments/emulation/emulator.h"
#include "instruments/virtual/power.h"

#define PP_DP800_TIMEOUT_MS 1000
#define PP_DP832_RATED_AMPS 3.0

PpEmulator *pp_dp800_emulator_new (const PpEmulatorSetup *setup);

/* Connects a channel, from 1, to a rail of the virtual unit, which is not owned. */
void pp_dp800_emulator_wire (PpEmulator *emulator, int channel, PpVirtualPower *power, PpFeedKind rail);

/* Makes it stronger than any real DP832. */
void pp_dp800_emulator_set_rating (PpEmulator *emulator, double amps);
