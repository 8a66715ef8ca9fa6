/* For a trace and its replay: a clock that waits as another does, and takes each reading from a function. */
#pragma once

#include "core/base/clock.h"

typedef gint64 (*PpClockTap) (gpointer user_data);

/* `inner` is not owned. */
PpClock *pp_clock_new_tapped (PpClock *inner, PpClockTap tap, gpointer user_data);
gboolean pp_clock_is_tapped (const PpClock *self);
