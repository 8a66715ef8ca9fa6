/* The guided step that corrects probes: each reads white, red, green and blue on one spot, as a reference
 * does. */
#pragma once

#include "core/sequencer/sequencer.h"
#include "core/store/calibration.h"

typedef struct
{
  const PpModel *model;
  const char *reference; /* a probe's name; its own correction, if it has one, counts */
  const char *probe;     /* NULL for every other colorimeter */
} PpMatchOrder;

/* Stores the PpProbeCorrections, all or none, and returns them. Fails with G_IO_ERROR_CANCELLED when stopped.
 */
GPtrArray *pp_matching_measure (PpBench *bench, PpStore *store, const PpMatchOrder *order,
                                const PpObserver *observer, GCancellable *cancellable, GError **error);
