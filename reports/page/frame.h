/* What the pages of every document share. Each moves the page's `y` down past itself. */
#pragma once

#include "reports/page/page.h"
#include "reports/page/stationery.h"

typedef struct
{
  const char *title;
  const char *text;
} PpPageFact;

/* The logo, the title over the company's name, and `aside` at the right. With `code`, a QR code too. */
void pp_frame_head (PpPage *page, const PpStationery *stationery, const char *title, const char *aside,
                    const char *code);

void pp_frame_simulated_mark (PpPage *page);

/* Side by side, each under its title. */
void pp_frame_facts (PpPage *page, const PpPageFact *facts, gsize n_facts, PpLabelStyle style);

/* At the bottom of the sheet. `second_line` may be NULL. */
void pp_frame_foot (PpPage *page, const char *line, const char *second_line, gboolean simulated, guint number,
                    guint count);

/* In shares of the page's width. An anchor of 1 aligns to the right. */
typedef struct
{
  const char *title; /* not yet translated */
  double from, to, anchor;
} PpPageColumn;

#define PP_FRAME_ROW_PADDING 1.1

/* A table's headings, and one of its rows. A text may be NULL. */
void pp_frame_titles (PpPage *page, const PpPageColumn *columns, gsize n_columns);
void pp_frame_row (PpPage *page, const PpPageColumn *columns, gsize n_columns, const char *const *texts,
                   const PpLabelStyle *styles);
