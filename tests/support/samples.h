/* Records made by hand. Their figures are invented. */
#pragma once

#include "core/record/record.h"

/* A good S485AJ1-A01, with 16 items and all 72 transitions. */
PpRecord *sample_passed (void);

/* Luminance 612.3 and white y 0.3412 are outside their limits, and the crosstalk is marginal. */
PpRecord *sample_failed (void);

/* Nothing was measured, for the reason SAMPLE_FAULT. */
PpRecord *sample_error (void);
#define SAMPLE_FAULT "Meter 'center' on /dev/ttyACM0 did not answer in 2 s. Check its cable."

/* Stopped after 20 transitions. */
PpRecord *sample_interrupted (void);

/* 18 times as wide as it is high, and a partial PASS. */
PpRecord *sample_bar (void);

/* Contrast, as a lower bound, and gray-to-gray. Its bare backlight is 7777 cd/m2. */
PpRecord *sample_open_cell (void);

/* 35 items, and markup, formulas and Chinese where users type. The serial is 256 characters. */
PpRecord *sample_crowded (void);

void sample_set_text (char **field, const char *text);
