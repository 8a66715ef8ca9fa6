/* What the headings of a table of readings say. For patch-table.c. */
#pragma once

#include "core/table/table.h"

/* A column that the table lacks is -1. */
typedef struct
{
  int rgb[3];        /* one column three times, for a gray ramp */
  double full_level; /* if the headings say, or 0 */
  int name;
  int point, at_x, at_y;
  int x, y; /* chromaticity */
  int X, Z; /* tristimulus */
  int luminance;
  double luminance_factor; /* to cd/m2; 0 if the unit is not stated, and NAN if it is relative */
} PpPatchColumns;

gboolean pp_patch_columns_find (const PpTable *table, PpPatchColumns *columns, GError **error);
