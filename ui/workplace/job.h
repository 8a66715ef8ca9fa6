/* Work that needs the station: a test, a live view, zeroing. It runs once, on the station's one thread; start
 * it with pp_workplace_start_job. No call here blocks.
 *
 * Signals, all in the main loop and in order; what they pass is valid only during the signal:
 *   progress (double fraction, const char *step)
 *   item (const PpItem *)
 *   reading (const PpReading *)     without its meter and spectrum
 *   prompt (const PpPrompt *)       answer with pp_job_go_on or pp_job_stop
 *   message (gpointer)              what the job gave to pp_job_send
 *   finished (const GError *)       always, and last; NULL after success. The station is free again */
#pragma once

#include "instruments/station/station.h"

#define PP_TYPE_JOB (pp_job_get_type ())
G_DECLARE_FINAL_TYPE (PpJob, pp_job, PP, JOB, GObject)

typedef struct
{
  PpJob *job;
  PpStation *station;
  PpStore *store;             /* open for writing */
  const PpModel *model;       /* the workplace's, when the job was started */
  const PpObserver *observer; /* emits the signals; its `prompt` blocks until the answer */
  GCancellable *cancellable;
} PpJobContext;

/* Called on the station's thread, so it must touch no widget. It may leave results in `data`. */
typedef gboolean (*PpJobFunc) (const PpJobContext *context, gpointer data, GError **error);

/* `data` lasts as long as the job, and is freed in the main loop. */
PpJob *pp_job_new (PpJobFunc func, gpointer data, GDestroyNotify free_data);
gpointer pp_job_get_data (PpJob *self);

/* Each does nothing when there is no prompt to answer, or the job is over. */
void pp_job_go_on (PpJob *self);
void pp_job_stop (PpJob *self);

/* From the job's function: emits "message" in the main loop, and then frees it. */
void pp_job_send (PpJob *self, gpointer message, GDestroyNotify free_message);

/* For the runner: the first on the station's thread, the second in the main loop afterward. */
void pp_job_run (PpJob *self, PpStation *station, const char *store_path, const PpModel *model);
void pp_job_finish (PpJob *self);
