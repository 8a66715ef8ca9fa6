/* The bar beside an item that shows where its value lies between its limits. Places are shares of its length.
 */
#pragma once

#include "core/record/item.h"

typedef struct
{
  double from, to; /* what the limits allow; 0 or 1 on a side with none */
  double value;    /* from 0 to 1, or NAN */
} PpLimitBar;

PpLimitBar pp_limit_bar (PpLimits limits, double value);
