/* A page that is filled from the top down, and shrunk until all of it fits on one sheet. */
#pragma once

#include "reports/drawing/label.h"
#include "reports/plots/plot.h"

#include <glib/gi18n.h>

/* Points, on a page that did not have to shrink. */
#define PP_PAGE_TEXT 8.0
#define PP_PAGE_SMALL_TEXT 6.8
#define PP_PAGE_GAP 9.0

/* A column of the page. A copy with another `left` and `width` is a column beside it. */
typedef struct
{
  cairo_t *cr;
  const PpPalette *palette;
  double left, width;
  double y;           /* where the next part goes */
  double spare;       /* the height that the content leaves unused, for it to share out */
  gboolean measuring; /* nothing that is drawn will be seen */
} PpPage;

/* It is called several times, and must move `y` down past all that it draws. */
typedef void (*PpPageContent) (PpPage *page, gconstpointer data);

void pp_page_draw_fitted (cairo_t *cr, double width_pt, double height_pt, PpPageContent content,
                          gconstpointer data);

/* From one share of the width to another. */
PpPage pp_page_column (const PpPage *self, double from, double to);

/* These three move `y` down. `aside` may be NULL. */
void pp_page_paragraph (PpPage *self, PpLabelStyle style, const char *text);
void pp_page_heading (PpPage *self, const char *title, const char *aside);
void pp_page_plot (PpPage *self, PpPlot plot, double height);

/* These two are at `y`, over the column's width, and leave `y` as it is. */
void pp_page_rule (const PpPage *self, PpColor color, double thickness);
void pp_page_band (const PpPage *self, PpColor color, double height);
