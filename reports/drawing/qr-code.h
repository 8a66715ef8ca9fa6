#pragma once

#include <cairo.h>

/* In black, with its top left at the place. The caller keeps white paper around it. Draws nothing for a text
 * that is empty or does not fit in a QR code. */
void pp_qr_code_draw (cairo_t *cr, double x, double y, double side, const char *text);
