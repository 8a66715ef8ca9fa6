/* The parts of a page about one unit. Each moves the page's `y` down past itself. */
#pragma once

#include "reports/page/frame.h"

/* With the mark of a simulated run. */
void pp_unit_parts_verdict (PpPage *page, const PpRecord *record);

/* Each item against its limits, then each distinct reason for a missing value. */
void pp_unit_parts_items (PpPage *page, const PpRecord *record);

void pp_unit_parts_instruments (PpPage *page, const PpRecord *record);
void pp_unit_parts_notes (PpPage *page, const PpRecord *record);

/* What the banner and the label say. */
const char *pp_unit_parts_verdict_word (const PpRecord *record);
