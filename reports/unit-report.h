/* The report on one unit: always exactly one page. */
#pragma once

#include "core/record/record.h"

#include <cairo.h>

/* Takes the whole paper, keeps its own margins and does not end the page. Any thread may call it. */
void pp_unit_report_draw (const PpRecord *record, cairo_t *cr, double width_pt, double height_pt);

/* As an A4 PDF. `path` is as for pp_output_open. */
gboolean pp_unit_report_save (const PpRecord *record, const char *path, GError **error);
