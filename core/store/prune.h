/* Drops old waveforms, which are most of a store's size. Every figure and verdict stays, and the chain holds.
 */
#pragma once

#include "core/store/store.h"

/* Of the runs that started before `time`, a few at a time, so that tests go on meanwhile. Sets `count` either
 * way. */
gboolean pp_store_prune (PpStore *store, GDateTime *time, gint64 *count, GError **error);
