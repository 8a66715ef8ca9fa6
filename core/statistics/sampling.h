/* Which stored results statistics may use. For this folder only. */
#pragma once

#include "core/statistics/lot.h"

/* A lot with only its series, from the `newest` attempts that match, or from all if 0. */
PpLot *pp_sampling_read_series (PpStore *store, const PpFilter *filter, guint newest,
                                const PpProgress *progress, GError **error);
