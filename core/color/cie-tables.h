/* The CIE's tables at 5 nm. The build takes them from colord's data files. */
#pragma once

#include <glib.h>

typedef struct
{
  double first_nm;
  double last_nm;
  gsize n_values;
  const double *values;
} PpCieTable;

/* The 1931 2-degree observer: x-bar, y-bar and z-bar. */
extern const PpCieTable pp_cie_observer[3];
extern const PpCieTable pp_cie_illuminant_c[1];
