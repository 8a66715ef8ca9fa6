/* A link to an emulator in the same thread. Its reads wait on the clock, so on a simulated one a run is
 * instant and repeats exactly. */
#pragma once

#include "instruments/emulation/emulator.h"
#include "instruments/links/link.h"

/* The emulator is not owned, and must outlive the link. */
PpLink *pp_emulator_link_new (PpEmulator *emulator, PpClock *clock);
