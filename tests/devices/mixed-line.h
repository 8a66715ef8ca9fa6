/* A virtual line whose instruments are of other makes than the usual ones. */
#pragma once

#include "tests/support/line.h"

/* A driver's name for each role, or NULL for the usual one. */
typedef struct
{
  const char *generator, *meters, *waveform;
} Makes;

Line *mixed_line_new (const char *model, Makes makes);

/* Asserts that it is no FAIL, and that each figure that it has is the reference's, to within the bench's
 * noise. */
void assert_no_wrong_figure (const PpRecord *record, const PpRecord *reference, const char *circumstances);
