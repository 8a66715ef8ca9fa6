/* Prints with no dialog, over IPP. These wait for the printer to take the job, so a window calls them from a
 * thread. A printer is the name of a CUPS queue, an ipp:// or ipps:// address, or NULL for the default queue.
 */
#pragma once

#include "reports/documents/unit-report.h"

#include <gio/gio.h>

/* On the settings' `printer`, or for a label their `label_printer`, with their company, logo and paper. */
gboolean pp_print_record (const PpRecord *record, PpUnitSheet sheet, const PpSettings *settings,
                          GCancellable *cancellable, GError **error);

/* Writes a PDF to the path that it is given. */
typedef gboolean (*PpPrintMaker) (const char *path, gconstpointer data, GError **error);

/* Prints any PDF. Without `stationery` the paper is the printer's own, as it should be for labels. */
gboolean pp_print (const char *printer, const char *title, const PpStationery *stationery, PpPrintMaker make,
                   gconstpointer data, GCancellable *cancellable, GError **error);
