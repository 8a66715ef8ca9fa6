/* A golden unit is measured once and kept. Measured again, it shows whether the station still reads the same.
 * These runs are not stored with production's. */
#pragma once

#include "core/sequencer/sequencer.h"

typedef enum
{
  PP_GOLDEN_NONE, /* the station has no golden unit of this model */
  PP_GOLDEN_GOOD,
  PP_GOLDEN_LAPSED,
  PP_GOLDEN_FAILED,
} PpGoldenStanding;

/* Both return PpItems whose limits are the golden figures with the station's tolerances, and set `passed`.
 * A run that was stopped (G_IO_ERROR_CANCELLED) or left a figure unmeasured is an error, and changes nothing.
 * For a check, the order's serial may be NULL; otherwise it must be the golden unit's. */
GPtrArray *pp_golden_set (PpBench *bench, PpStore *store, const PpOrder *order, gboolean *passed,
                          const PpObserver *observer, GCancellable *cancellable, GError **error);
GPtrArray *pp_golden_check (PpBench *bench, PpStore *store, const PpOrder *order, gboolean *passed,
                            const PpObserver *observer, GCancellable *cancellable, GError **error);

gboolean pp_golden_find_standing (const PpBench *bench, PpStore *store, const PpModel *model,
                                  PpGoldenStanding *standing, GError **error);
