/* The outline that goes with each verdict, for those who do not see its color. Each draws in the current
 * source, within a circle of radius 1 around the origin. */
#pragma once

#include <cairo.h>

typedef void (*PpShape) (cairo_t *cr);

void pp_shape_barcode (cairo_t *cr);
void pp_shape_probe (cairo_t *cr);
void pp_shape_tick_in_disk (cairo_t *cr);
void pp_shape_cross_in_octagon (cairo_t *cr);
void pp_shape_warning_triangle (cairo_t *cr);
void pp_shape_bar_in_square (cairo_t *cr);
