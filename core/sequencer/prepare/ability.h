/* Whether the bench can do what is asked of it, from the station file alone. */
#pragma once

#include "core/sequencer/run/run.h"

/* Refuses requests that the bench cannot serve, naming `purpose` and what is lacking. Touches no instrument.
 */
gboolean pp_ability_check (PpRun *run, const PpMeasurements *requests, const char *purpose);

/* Refuses an item that no unit could pass for want of a meter's range. */
gboolean pp_ability_check_range (PpRun *run, const PpItemSpec *spec, const char *purpose);

gboolean pp_ability_check_point (PpRun *run, PpPoint point, PpReadingKind kind, const char *purpose);
