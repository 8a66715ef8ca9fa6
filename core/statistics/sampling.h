/* Which stored results statistics may use. For this folder only. */
#pragma once

#include "core/statistics/lot.h"

/* Narrows the filter to one source, and gives the name of its one model. Fails with none or several. */
char *pp_sampling_settle (PpStore *store, PpFilter *filter, GError **error);

/* A lot with only its series, from the `newest` attempts that match, or from all if 0. */
PpLot *pp_sampling_read_series (PpStore *store, const PpFilter *filter, guint newest,
                                const PpProgress *progress, GError **error);
