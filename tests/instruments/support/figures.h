/* Compares a run's figures with those of the same unit on a sound bench. */
#pragma once

#include "tests/support/line.h"

/* Prints and counts the figures that are not the reference's, to within the bench's noise. A verdict counts
 * too, unless it is PASS or an ERROR with a reason. */
guint count_wrong_figures (const PpRecord *record, const PpRecord *reference, const char *circumstances);
