/* A record's verdict and figures in the reader's language, for the window and for documents. Plain text,
 * never markup. */
#pragma once

#include "core/record/record.h"

/* "PASS", and the class that the window's style sheet gives its color. */
const char *pp_wording_verdict (PpVerdict verdict);
const char *pp_wording_verdict_style (PpVerdict verdict);

/* A station's name as it is, unless it is the virtual bench's. */
const char *pp_wording_station (const char *name);

/* "Luminance, cd/m²". */
char *pp_wording_title (const PpItem *item);

/* "761.0 cd/m²", or "—". */
char *pp_wording_value (const PpItem *item);

/* "≥ 800" or "0.617 to 0.677". */
char *pp_wording_limits (const PpItem *item);

/* "86.7 %", or "—" for NAN. A lot with a failure never reads 100.0. */
char *pp_wording_yield (double percent);

/* "name: text", and one more name for a list, with the language's own punctuation. */
char *pp_wording_named (const char *name, const char *text);
void pp_wording_add_to_list (GString *list, const char *name);

/* "Luminance: 761.0 cd/m², 39.0 under the minimum of 800". Only for an item that failed. */
char *pp_wording_failure (const PpItem *item);

/* "Partial test · Retest, attempt 2 · Simulated", as far as these hold. */
char *pp_wording_qualifiers (const PpRecord *record);

/* One line for each failure, then the record's reason, then what a PASS does not cover. */
char *pp_wording_details (const PpRecord *record);

/* What the station warned of during the run, such as a lapsed calibration; or NULL. */
char *pp_wording_warnings (const PpRecord *record);
