/* Astrodesign VG-870 series pattern generators, by their terminal commands. */
#pragma once

#include "instruments/driver/driver.h"

#define PP_ASTRO_VG_TIMEOUT_MS 2000

PpEmulator *pp_astro_vg_emulator_new (const PpEmulatorSetup *setup);
