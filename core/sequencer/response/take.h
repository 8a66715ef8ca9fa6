/* One capture, during which the generator steps through some transitions. */
#pragma once

#include "core/sequencer/response/pace.h"
#include "core/waveform/edge.h"

#define PP_UNKNOWN_CODE (-1)

/* The last step that the panel was sent. */
typedef struct
{
  PpPair pair; /* PP_UNKNOWN_CODE where it is not known */
  gint64 sent_us;
} PpLastStep;

typedef struct
{
  PpTransition *transition;
  double sent_s;  /* on the capture's axis, as are the next two */
  double taken_s; /* when the generator accepted it */
  double onset_s;
  PpEdge edge;
  GBytes *packed;
} PpShot;

typedef struct
{
  GArray *shots;     /* PpShot */
  PpLastStep before; /* the step that led to the first one's level */
  gint64 start_us;
  gint64 beat_us; /* the pace's, when it was recorded */
  PpWaveform *capture;
} PpTake;

PpPair pp_transition_pair (const PpTransition *transition);

/* Records one transition with `hold_ms` on each side, wherever in that time its edge comes. */
PpTake *pp_take_alone (PpRun *run, PpLastStep *last, PpTransition *transition, double hold_ms,
                       GError **error);

/* Records a chain of the `open` transitions that begins with `first`, as long as one capture holds. Those
 * that it plans leave `open`. */
PpTake *pp_take_chain (PpRun *run, PpLastStep *last, PpTransition *first, GPtrArray *open, GError **error);

/* Whether a chain's capture could hold this transition. */
gboolean pp_take_chain_fits (const PpRun *run, const PpTransition *transition);

void pp_take_free (PpTake *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpTake, pp_take_free)
