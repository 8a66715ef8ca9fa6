/* Where a station's stage has learned that a model's corners are. */
#pragma once

#include "core/sequencer/scope.h"

/* The taught ones, or else the station file's. `store` may be NULL. */
gboolean pp_taught_corners_find (const PpBench *bench, PpStore *store, const PpModel *model,
                                 PpCorners *corners, gboolean *found, GError **error);

gboolean pp_taught_corners_store (const PpBench *bench, PpStore *store, const PpModel *model,
                                  PpCorners corners, GError **error);
