/* The Admesy Asteria, as a waveform meter. */
#pragma once

#include "instruments/driver/driver.h"

#define PP_ASTERIA_TIMEOUT_MS 4000
#define PP_ASTERIA_MAX_SAMPLES 100000

/* A capture is three words and then the samples: IEEE 754 singles, high byte first. */
#define PP_ASTERIA_HEADER_WORDS 3
