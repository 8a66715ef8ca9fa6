/* The columns that a PpSummary is read from. */
#pragma once

#include "core/store/query/builder.h"

#define PP_QUERY_SUMMARY                                                                                     \
  "r.id, r.uuid, r.serial, r.model, r.plan, r.lot, r.operator, r.station, o.reason, r.attempt,"              \
  " r.started_utc, r.utc_offset_s, o.seconds, r.simulated, r.partial, o.verdict, r.limits_hash"
#define PP_QUERY_LIMITS_HASH_COLUMN 16

/* The texts go into `texts`, or with NULL are the summary's own. */
PpSummary pp_query_read_summary (PpStatement *row, GStringChunk *texts);
