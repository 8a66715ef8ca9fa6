/* What the words above a column say about time. For columns.c. */
#pragma once

#include "core/table/table.h"

typedef struct
{
  gboolean is_time;
  gboolean is_counter;
  double seconds_per_unit; /* 0 if it names no unit of time */
  const char *unknown_unit;
} PpTimeHeading;

PpTimeHeading pp_time_heading_read (const PpTable *table, int column);

/* The seconds in a unit that is not in the column's own heading: "time ms" or "time in ms" anywhere just
 * above the data; or 0. Taking those for seconds would be wrong a thousandfold. */
double pp_time_heading_find_remark (const PpTable *table);
