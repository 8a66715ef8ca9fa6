/* Numbers as the pages show them. What is not finite is a dash. */
#pragma once

#include "core/base/number.h"

PpNumberText pp_part_figure (double value, int decimals);

/* "97.5 %". */
PpNumberText pp_part_percent (double percent);
