/* The station file: which instruments a bench has, and how each is reached. Reading it opens none of them. */
#pragma once

#include "core/bench/bench.h"
#include "core/text/ini.h"
#include "instruments/links/link.h"

/* Returns a new link, which the bench will own, for a whole address such as "virtual:center", or NULL if it
 * knows none. */
typedef PpLink *(*PpLinkResolver) (const char *address, gpointer user_data);

PpBench *pp_station_file_load (const char *path, PpClock *clock, GError **error);

/* `resolver` may be NULL. A bench with a `virtual:` link is always marked simulated. */
PpBench *pp_station_file_read (PpIni *ini, PpClock *clock, PpLinkResolver resolver, gpointer user_data,
                               GError **error);
