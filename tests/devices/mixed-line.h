/* A virtual line whose instruments are of other makes than the usual ones. */
#pragma once

#include "tests/support/line.h"

/* A driver's name for each role, or NULL for the usual one. */
typedef struct
{
  const char *generator, *meters, *waveform;
} Makes;

Line *mixed_line_new (const char *model, Makes makes);

/* Prints and counts the figures that are not the reference's, to within the bench's noise. A verdict counts
 * too, unless it is PASS or an ERROR with a reason. */
guint count_wrong_figures (const PpRecord *record, const PpRecord *reference, const char *circumstances);
