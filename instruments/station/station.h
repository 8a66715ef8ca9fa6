/* A bench as the programs ask for it: from a station file, or the virtual one. For one thread at a time. */
#pragma once

#include "core/sequencer/guided/backlight.h"
#include "core/sequencer/guided/golden.h"
#include "core/sequencer/guided/matching.h"
#include "core/sequencer/guided/teaching.h"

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

/* pp_zeroing_run. On a real bench the model may be NULL. */
GPtrArray *pp_station_zero (PpStation *self, PpStore *store, const PpModel *model, const char *probe,
                            const PpObserver *observer, GCancellable *cancellable, GError **error);

/* pp_teaching_run. The virtual bench gets a stage for it, and its operator jogs in place of `jog`. */
gboolean pp_station_teach (PpStation *self, PpStore *store, const PpModel *model, PpJogFunc jog,
                           PpCorners *corners, const PpObserver *observer, GCancellable *cancellable,
                           GError **error);

/* pp_golden_set, or else pp_golden_check. */
GPtrArray *pp_station_measure_golden (PpStation *self, PpStore *store, const PpOrder *order, gboolean sets,
                                      gboolean *passed, const PpObserver *observer, GCancellable *cancellable,
                                      GError **error);

/* pp_power_make_safe, for when a program starts. The model may be NULL. */
gboolean pp_station_make_safe (PpStation *self, const PpModel *model, gboolean *was_on,
                               GCancellable *cancellable, GError **error);

/* The bench that would test this model. It lasts until the next call with another or, if it is virtual, until
 * a plan needs other instruments. */
PpBench *pp_station_get_bench (PpStation *self, const PpModel *model);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpStation, pp_station_free)
