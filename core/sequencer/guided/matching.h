/* The guided step that corrects probes: each reads white, red, green and blue on one spot, as a reference
 * does. */
#pragma once

#include "core/sequencer/prepare/matches.h"
#include "core/sequencer/sequencer.h"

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
