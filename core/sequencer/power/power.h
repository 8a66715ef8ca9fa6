/* Switches a unit on and off in the datasheet's order. On a bench with no supply and no relays, it does
 * nothing. */
#pragma once

#include "core/sequencer/run/run.h"

/* For a program's start: puts off, in order, whatever an earlier one left on, and says in `was_on` whether
 * there was anything. With a model, the generator is first set to black; it may be NULL. */
gboolean pp_power_make_safe (PpBench *bench, const PpModel *model, gboolean *was_on,
                             GCancellable *cancellable, GError **error);

/* The same, once in a run. */
gboolean pp_power_check_off (PpRun *run);

/* Black is being shown. After a failure too, pp_power_down must follow. */
gboolean pp_power_up (PpRun *run);

/* Puts off what this run may have put on, once. It goes on after a failed step, and Stop does not cut it
 * short. A failure becomes the run's even if that was stopped. */
void pp_power_down (PpRun *run);
