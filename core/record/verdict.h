/* A unit's verdict from its items. */
#pragma once

#include "core/record/record.h"

/* `fault` says that the station failed at something, and `stopped` that the run was cut short; an item that
 * is NOT_MEASURED counts as a fault unless the run was stopped. With no judged item there is no PASS. */
PpVerdict pp_verdict_decide (const GPtrArray *items, gboolean fault, gboolean stopped);

/* SHA-256 of the items' ids, units and limits: equal for two runs that were held to the same figures. */
char *pp_verdict_hash_limits (const GPtrArray *items);
