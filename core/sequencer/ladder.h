/* The light of each gray level on this unit. No generator says when its picture changed, so an edge must
 * show by its levels that it is the one that was asked for. */
#pragma once

#include "core/sequencer/pace.h"
#include "core/waveform/edge.h"

typedef struct
{
  int code;
  double level;
  double step; /* the smallest that it was seen on, which shows it best */
} PpRung;

/* Whether a timed edge fits the PpRungs that are known. If so, its levels join them. */
gboolean pp_ladder_accept (GArray *rungs, PpPair pair, const PpEdge *edge);
