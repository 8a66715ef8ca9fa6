/* Reads a stopped DS1000Z's memory. */
#pragma once

#include "instruments/driver/dialog.h"

/* The volts from the trigger until `duration_s` later, at no fewer than `least_rate_hz` samples a second. */
PpWaveform *pp_ds1000z_read_memory (PpDialog *scope, int channel, double duration_s, double least_rate_hz,
                                    GCancellable *cancellable, GError **error);
