/* The supply's two rails: their ratings, their limits, and whether they held. `kind` is PP_FEED_PANEL or
 * PP_FEED_BACKLIGHT. */
#pragma once

#include "core/sequencer/run/run.h"

/* Of any kind: whether the bench has it, and this model and run need it. */
gboolean pp_rails_uses_feed (const PpRun *run, PpFeedKind kind);

/* Refuses a supply that cannot give the model's voltage, or its highest steady current under the run's
 * patterns. Touches no instrument. */
gboolean pp_rails_check_ratings (PpRun *run);

/* Sets volts, over-voltage and current limit while the outputs are off. */
gboolean pp_rails_set (PpRun *run);

/* Waits until a rail that was just switched on measures right. */
gboolean pp_rails_await (PpRun *run, PpFeedKind kind);

gboolean pp_rails_try_measure (PpRun *run, PpFeedKind kind, PpRailState *state, GError **error);

/* After the last reading: why the light cannot be held against the unit, or NULL. */
char *pp_rails_find_trouble (PpRun *run);
