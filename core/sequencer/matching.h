/* The guided step that corrects probes: each reads white, red, green and blue on one spot, as a reference
 * does. */
#pragma once

#include "core/sequencer/sequencer.h"
#include "core/store/calibration.h"

typedef struct
{
  const PpModel *model;
  const char *reference; /* a probe's name, or NULL for the one at the center; its own correction counts */
  const char *probe;     /* NULL for every other colorimeter */
} PpMatchOrder;

/* Stores the PpProbeCorrections as pp_matching_store does, and returns them. Fails with G_IO_ERROR_CANCELLED
 * when stopped. */
GPtrArray *pp_matching_measure (PpBench *bench, PpStore *store, const PpMatchOrder *order,
                                const PpObserver *observer, GCancellable *cancellable, GError **error);

/* Stores new or removed PpProbeCorrections, all or none. Probes that were matched to one of those get the
 * same change, so that they still agree with it; their corrections are added to `changes`. */
gboolean pp_matching_store (PpStore *store, const PpScope *scope, GPtrArray *changes, GError **error);

/* Whether any of the PpProbeCorrections was made by matching to that probe. */
gboolean pp_matching_is_reference (const GPtrArray *corrections, const char *probe);
