#include "ui/parts/figures.h"

#include <math.h>

PpNumberText
pp_part_figure (double value, int decimals)
{
  return isfinite (value) ? pp_number_fixed (value, decimals) : (PpNumberText){ "—" };
}

PpNumberText
pp_part_percent (double percent)
{
  /* One failure in 10,000 must not read as a yield of 100.0. */
  PpNumberText number = pp_part_figure (percent, percent > 99.9 && percent < 100 ? 4 : 1);

  if (isfinite (percent))
    g_strlcat (number.text, " %", sizeof number.text);
  return number;
}
