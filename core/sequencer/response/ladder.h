/* The light of each gray level on this unit, against which every timed edge is checked. */
#pragma once

#include "core/sequencer/response/pace.h"
#include "core/waveform/edge.h"

typedef struct PpLadder PpLadder;

PpLadder *pp_ladder_new (void);
void pp_ladder_free (PpLadder *self);
void pp_ladder_forget (PpLadder *self);

/* No generator says when its picture changed, so an edge must show by its levels that it is the one that was
 * asked for. One that fits joins the ladder. */
gboolean pp_ladder_accept (PpLadder *self, PpPair pair, const PpEdge *edge);

/* Whether large steps stop short of the levels that small steps reach. The light then creeps on too slowly
 * for one short recording to show it, and the times have come out too short. */
gboolean pp_ladder_shows_creep (const PpLadder *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpLadder, pp_ladder_free)
