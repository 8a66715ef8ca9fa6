/* Against image sticking, a still picture gives way to a moving one at the model's intervals. */
#pragma once

#include "core/sequencer/run/run.h"

typedef struct PpRestKeeper PpRestKeeper;

/* If the picture has stood for too long, shows a moving one and then that picture again. */
gboolean pp_rest_if_due (PpRun *run);

/* Does so on another thread, and in real time, while this one waits for the operator. In between, nothing
 * else may touch the run or its bench. NULL, which may be stopped too, if black is shown. */
PpRestKeeper *pp_rest_keeper_start (PpRun *run);
void pp_rest_keeper_stop (PpRestKeeper *self);
