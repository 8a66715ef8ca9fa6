/* Copies a run's rows from a station's file into the central database, inside a transaction there. Each does
 * nothing if they have already arrived. */
#pragma once

#include "core/store/chain/chain.h"

gboolean pp_central_copy_beginning (PpStore *store, PpStore *central, const PpEntry *entry, GError **error);

/* Sets `copied` if it was new. */
gboolean pp_central_copy_ending (PpStore *store, PpStore *central, const PpEntry *entry,
                                 gboolean with_waveforms, gboolean *copied, GError **error);
