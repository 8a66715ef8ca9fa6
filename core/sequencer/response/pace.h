/* How long each gray level must be held, learned from this unit and from earlier units of its model. It only
 * plans: whether an edge had settled is always decided from its own recording. */
#pragma once

#include "core/sequencer/run/run.h"

typedef struct
{
  int from_code, to_code;
} PpPair;

/* Lasts as long as the bench. */
typedef struct
{
  double frame_ms;
  double latency_ms; /* from starting to send a picture until the light moves */
  double ripple_hz;  /* of the backlight; 0 for none */
  gint64 beat_us;    /* pictures sent whole frames after this time arrive whole frames apart */
  double patience;   /* 1, or more for panels whose light creeps on long after its edge */
  double typical_ms; /* the model's */
  int full_code;
  GArray *earlier; /* what pairs needed on earlier units, and on this one */
  GArray *current;
} PpPace;

/* That of the run's model. */
PpPace *pp_pace_get (const PpRun *run);

PpPace *pp_pace_copy (const PpPace *self);

/* Takes `copy`. */
void pp_pace_replace (PpPace *self, PpPace *copy);

/* A station that has just started begins with the times of the last unit in the store. */
void pp_pace_recall (const PpRun *run);

/* Makes this unit's pairs the earlier ones. */
void pp_pace_finish_unit (PpPace *self);

/* The 10 to 90 % time to expect. */
double pp_pace_expect_ms (const PpPace *self, PpPair pair);

/* How long an edge must be recorded from its start. */
double pp_pace_record_ms (const PpPace *self, PpPair pair);

/* When, after an edge's start, its tail no longer counts beside the next step. */
double pp_pace_calm_ms (const PpPace *self, PpPair pair, PpPair next);

/* When, after a change of color, the light is within 0.1 % of its new level. */
double pp_pace_still_ms (const PpPace *self, PpRgb from, PpRgb to);

/* How much calm light an edge needs before it. */
double pp_pace_lead_ms (const PpPace *self, PpPair pair);

/* From sending one picture to sending the next, in whole frames. */
double pp_pace_hold_ms (const PpPace *self, PpPair pair, PpPair next);

/* `held_ms` is how long the edge was recorded from its start. */
void pp_pace_learn_time (PpPace *self, PpPair pair, double time_ms, double held_ms);
void pp_pace_learn_unsettled (PpPace *self, PpPair pair, double held_ms);
