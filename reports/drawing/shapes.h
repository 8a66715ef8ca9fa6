/* The outline that goes with each verdict, for those who do not see its color and for black-and-white
 * printers. Each draws in the current source, within a circle of radius 1 around the origin. */
#pragma once

#include "core/record/record.h"
#include "reports/drawing/palette.h"

/* With a NULL `sign` the sign is cut out of the outline, which a PDF could only hold as pixels. */
void pp_shape_verdict (cairo_t *cr, PpVerdict verdict, const PpColor *sign);

void pp_shape_barcode (cairo_t *cr);
void pp_shape_probe (cairo_t *cr);
