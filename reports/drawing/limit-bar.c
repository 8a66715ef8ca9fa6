#include "reports/drawing/limit-bar.h"

#include <math.h>

#define MIN_AT 0.2
#define MAX_AT 0.8

/* With one limit, the typical value lies in the middle. Without one, zero lies at the far end of a maximum.
 */
PpLimitBar
pp_limit_bar (PpLimits limits, double value)
{
  double limit = isnan (limits.min) ? limits.max : limits.min;
  double span = limits.max - limits.min;

  if (!(span > 0))
    span = 2 * fabs (limits.typical - limit);
  if (!(span > 0))
    span = limit != 0 ? 0.75 * fabs (limit) : 1;

  double place = (isnan (limits.min) ? MAX_AT : MIN_AT) + (MAX_AT - MIN_AT) * (value - limit) / span;

  return (PpLimitBar){ isnan (limits.min) ? 0 : MIN_AT, isnan (limits.max) ? 1 : MAX_AT,
                       CLAMP (place, 0, 1) };
}
