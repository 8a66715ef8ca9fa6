/* A trace as links: each expects the commands that were recorded, and gives the replies at their times. */
#pragma once

#include "core/bench/bench.h"
#include "instruments/trace/trace.h"

typedef struct PpReplay PpReplay;

/* Takes the trace. It has a simulated clock of its own, so a replay does not wait. */
PpReplay *pp_replay_new (PpTrace *trace);

/* After all that uses its links. */
void pp_replay_free (PpReplay *self);

/* Gives a bench that has not been used the replay's links and clock, and marks it simulated. */
gboolean pp_replay_take_over (PpReplay *self, PpBench *bench, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpReplay, pp_replay_free)
