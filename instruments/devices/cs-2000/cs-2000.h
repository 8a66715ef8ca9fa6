/* The Konica Minolta CS-2000 and CS-2000A spectroradiometers. */
#pragma once

#include "instruments/driver/driver.h"

#define PP_CS2000_TIMEOUT_MS 10000
#define PP_CS2000_TRIAL_EXPOSURE_MS 10000

/* The spectrum is read in blocks, the last of them one band longer. */
#define PP_CS2000_BLOCKS 4
#define PP_CS2000_BLOCK_BANDS 100

PpEmulator *pp_cs2000_emulator_new (const PpEmulatorSetup *setup);
