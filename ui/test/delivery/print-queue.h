/* Prints each tested unit's report and label as the settings ask, with no dialog. It never holds up a test:
 * what a printer did not take is named in the notices, and can be printed again from the store. */
#pragma once

#include "reports/documents/unit-report.h"
#include "ui/test/status/notices.h"
#include "ui/workplace/workplace.h"

#define PP_TYPE_PRINT_QUEUE (pp_print_queue_get_type ())
G_DECLARE_FINAL_TYPE (PpPrintQueue, pp_print_queue, PP, PRINT_QUEUE, GObject)

/* One queue for each printer, so that a jammed one does not keep the other waiting. */
PpPrintQueue *pp_print_queue_new (PpWorkplace *workplace, PpUnitSheet sheet, PpNotices *notices);

gboolean pp_print_queue_is_wanted (const PpSettings *settings, PpUnitSheet sheet, PpVerdict verdict);
