/* A unit's verdict for a label printer, in black only. */
#pragma once

#include "core/record/record.h"
#include "reports/drawing/label.h"

void pp_unit_label_draw (const PpRecord *record, cairo_t *cr, PpSize size_pt);
