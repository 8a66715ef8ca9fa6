/* The report on one unit, always exactly one page, and its label. Any thread may make them. */
#pragma once

#include "core/record/record.h"
#include "reports/drawing/drawing.h"
#include "reports/page/stationery.h"

typedef enum
{
  PP_UNIT_REPORT,
  PP_UNIT_LABEL,
} PpUnitSheet;

/* Takes the whole paper, keeps its own margins and does not end the page. */
void pp_unit_report_draw_on (const PpRecord *record, const PpStationery *stationery, cairo_t *cr,
                             PpSize size_pt);

/* As a PDF. `path` is as for pp_output_open. */
gboolean pp_unit_report_save_on (const PpRecord *record, const PpStationery *stationery, PpUnitSheet sheet,
                                 const char *path, GError **error);

/* One PDF with a page for each of many units. */
PpDrawing *pp_unit_report_open (const PpStationery *stationery, PpUnitSheet sheet, const char *title,
                                const char *path, GError **error);
gboolean pp_unit_report_add (PpDrawing *document, const PpRecord *record, const PpStationery *stationery,
                             PpUnitSheet sheet, GError **error);
