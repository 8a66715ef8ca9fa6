/* An item's mean, deviation, Cpk and Ppk as a row of a sheet, colored by its Cpk. */
#pragma once

#include "core/statistics/capability.h"
#include "ui/parts/sheet.h"

/* They stand between the columns of `name` and `last`. */
#define PP_CAPABILITY_COLUMNS                                                                                \
  { N_ ("Mean"), 7 }, { N_ ("Deviation"), 8 }, { N_ ("Cpk"), 5 }, { N_ ("Ppk"), 5 }

void pp_capability_row_add (GtkWidget *sheet, const char *name, const PpItem *item,
                            const PpCapability *figures, const char *last);
