/* What the operator reads about a record, under the verdict. Plain text, never markup. */
#pragma once

#include "core/record/record.h"

/* "PASS" in the operator's language, and the class that the style sheet gives its color. */
const char *pp_wording_verdict (PpVerdict verdict);
const char *pp_wording_verdict_style (PpVerdict verdict);

/* "761.0 cd/m²", or "—". */
char *pp_wording_value (const PpItem *item);

/* "Luminance: 761.0 cd/m², 39.0 under the minimum of 800". Only for an item that failed. */
char *pp_wording_failure (const PpItem *item);

/* "Partial test · Retest, attempt 2 · Simulated", as far as these hold. */
char *pp_wording_qualifiers (const PpRecord *record);

/* One line for each failure, then the record's reason, then what a PASS does not cover. */
char *pp_wording_details (const PpRecord *record);

/* What the station warned of during the run, such as a lapsed calibration; or NULL. */
char *pp_wording_warnings (const PpRecord *record);
