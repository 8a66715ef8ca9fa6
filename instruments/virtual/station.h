/* A bench as the programs ask for it: from a station file, or the virtual one. For one thread at a time. */
#pragma once

#include "core/sequencer/backlight.h"
#include "core/sequencer/matching.h"

typedef struct PpStation PpStation;

/* Neither opens an instrument. `unit` is "good" or a defect's name; `fast` runs on a simulated clock. */
PpStation *pp_station_new_from_file (const char *path, GError **error);
PpStation *pp_station_new_virtual (const char *unit, gboolean fast, GError **error);
void pp_station_free (PpStation *self);

const char *pp_station_get_name (const PpStation *self);
gboolean pp_station_is_simulated (const PpStation *self);

/* pp_sequencer_run on this station. The virtual one first puts a unit of the order's model on its bench. */
PpRecord *pp_station_test_unit (PpStation *self, PpStore *store, const PpOrder *order,
                                const PpObserver *observer, GCancellable *cancellable, GError **error);

/* The guided steps. On the virtual bench, the cell and the probes move as their prompts ask. */
PpBacklightReference *pp_station_measure_backlight (PpStation *self, PpStore *store, const PpModel *model,
                                                    double valid_hours, const PpObserver *observer,
                                                    GCancellable *cancellable, GError **error);
GPtrArray *pp_station_match_probes (PpStation *self, PpStore *store, const PpMatchOrder *order,
                                    const PpObserver *observer, GCancellable *cancellable, GError **error);

/* The bench that would test this model. It lasts until the next call with another. */
PpBench *pp_station_get_bench (PpStation *self, const PpModel *model);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpStation, pp_station_free)
