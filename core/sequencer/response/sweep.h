/* Which of a unit's transitions are done, and whether their times can be kept. */
#pragma once

#include "core/sequencer/response/ladder.h"
#include "core/sequencer/response/take-timing.h"

#define PP_CHAINED_TRIES 2

typedef struct
{
  PpRun *run;
  PpPace *pace;
  GPtrArray *transitions;
  guint *tries; /* in chains, for each of them */
  gboolean has_chained;
  PpLadder *ladder;
  PpLastStep last;
  PpTakeTiming *timing; /* of the last chain, or NULL */
  guint fresh_starts;
  gboolean distrusted;
  gboolean next_alone;
  guint streak;
} PpSweep;

guint *pp_sweep_tries (const PpSweep *self, const PpTransition *transition);

/* Those that have had the fewest tries, so that repeats do not break the first chain. */
GPtrArray *pp_sweep_list_open (const PpSweep *self, guint *n_done);

void pp_sweep_keep_time (PpSweep *self, const PpShot *shot);

/* Keeps its good edges. The others stay open. */
void pp_sweep_keep_chain (PpSweep *self, const PpTake *take);

/* An edge was not the one that was asked for, so no chain's edge on this unit can be trusted to be. */
void pp_sweep_distrust_chains (PpSweep *self);

/* Starts over with longer holds if the light creeps. */
void pp_sweep_check_creep (PpSweep *self);

/* If it still creeps with the longest holds, every time gets a problem and stays only as a lower bound. */
void pp_sweep_conclude (PpSweep *self);
