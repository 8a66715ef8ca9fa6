/* A Konica Minolta CA-410 probe, attached directly. */
#pragma once

#include "instruments/driver/driver.h"

#define PP_CA410_TIMEOUT_MS 5000
#define PP_CA410_ZERO_TIMEOUT_MS 30000
