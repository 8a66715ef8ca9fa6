/* Tests units on one worker thread, which alone touches the station and the store. No call here blocks.
 *
 * Signals, all in the main loop; what they pass is valid only during the signal:
 *   progress (double fraction, const char *step)
 *   item (const PpItem *)
 *   prompt (const PpPrompt *)          answer with pp_runner_go_on or pp_runner_stop
 *   finished (PpRecord *)              the record is in the store
 *   store-failed (const char *message) in place of `finished`, or after pp_runner_check_store
 *   closed ()                          the last run is stored and the station is freed */
#pragma once

#include "core/sequencer/sequencer.h"

typedef struct
{
  PpRecord *(*test_unit) (gpointer station, PpStore *store, const PpOrder *order, const PpObserver *observer,
                          GCancellable *cancellable, GError **error);
  gpointer station;
  GDestroyNotify free_station;
} PpTester;

#define PP_TYPE_RUNNER (pp_runner_get_type ())
G_DECLARE_FINAL_TYPE (PpRunner, pp_runner, PP, RUNNER, GObject)

/* Takes over the tester's station. */
PpRunner *pp_runner_new (const PpTester *tester, const char *store_path);

void pp_runner_check_store (PpRunner *self);

/* Only while not busy. The order's model and plan must outlive the runner. */
void pp_runner_start (PpRunner *self, const PpOrder *order);

/* Each does nothing when there is no prompt to answer, or no test to stop. */
void pp_runner_go_on (PpRunner *self);
void pp_runner_stop (PpRunner *self);

/* Stops any test. The runner stays busy from here on. */
void pp_runner_close (PpRunner *self);

gboolean pp_runner_is_busy (PpRunner *self);
