/* The waveform meter watches the center while the probes read. If it saw the new picture standing still,
 * their one reading counts, and no second one is needed to show that the light had settled. */
#pragma once

#include "core/sequencer/run/run.h"

typedef enum
{
  PP_WITNESS_CANNOT_TELL,
  PP_WITNESS_OLD_PICTURE,
  PP_WITNESS_SETTLED,
} PpTestimony;

/* The last pattern that the probes have finished with. It lasts as long as the bench. */
typedef struct
{
  gint64 shown_us;
  PpPattern pattern;
  double center_cd_m2; /* NAN unless the witness saw it */
} PpSight;

/* NULL if another picture has been shown since. */
const PpSight *pp_witness_last_sight (const PpRun *run);
void pp_witness_keep_sight (PpRun *run, const PpSight *sight);

/* FALSE if the bench has no meter that can do it now. Otherwise pp_witness_finish must follow. */
gboolean pp_witness_start (PpRun *run);

/* Sets the `center_cd_m2` of `now`. `before` may be NULL. */
PpTestimony pp_witness_finish (PpRun *run, const PpSight *before, PpSight *now);

/* Whether its word holds for light of this luminance. Black's tail is far below its noise. */
gboolean pp_witness_covers (const PpRun *run, double cd_m2);
