#pragma once

#include "reports/exports/workbook.h"
#include "reports/exports/writers.h"

/* The sheet of yields and statistics, with a block for each model, real and simulated apart. */
gboolean pp_xlsx_summary_add (PpWorkbook *self, const PpExporting *exporting, GError **error);
