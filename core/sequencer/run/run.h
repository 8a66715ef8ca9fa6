/* The state of one run, and what every step does with it. For the sequencer only.
 *
 * A step returns FALSE when the run cannot go on: it was stopped, or `failure` says why. Trouble that costs
 * only some readings is written into those readings, and the run goes on, since other items may still fail
 * the unit. */
#pragma once

#include "core/sequencer/scope.h"
#include "core/sequencer/sequencer.h"

#define PP_STEP_STOPPED "Stopped. Nothing was stored."

typedef struct
{
  PpBench *bench;
  PpStore *store;       /* may be NULL */
  const PpModel *model; /* NULL only in a step that shows no picture */
  PpRecord *record;
  PpMeasurements *measurements; /* the record's */
  const GPtrArray *specs;       /* of the record's items, in their order; may be NULL */
  const PpObserver *observer;
  GCancellable *cancellable;
  GPtrArray *corrections; /* PpProbeCorrection; may be NULL */

  gint64 start_us;
  gboolean no_pictures; /* the bare backlight is being read */
  gboolean declined;    /* the operator did not go on at a prompt */
  gboolean stop_at_first_failure;
  const PpItem *first_failure; /* set only where it stopped the run */
  gboolean light_seen;
  gboolean panel_dark;
  char *failure;
  GHashTable *given_up; /* from PpInstrument to why */
  double latency_ms;    /* the bench's, raised where a picture was seen to come later */
  gint64 shown_us;      /* when the generator accepted the last picture; 0 before the first */
  double showing_ms;    /* how long it took over it */
  PpPattern shown;

  gboolean feeds_checked;      /* nothing was left on from before */
  gboolean fed[PP_FEED_COUNT]; /* it may be on, and is still to be put off */
  gboolean signal_is_on;       /* the generator was unmuted */
  gboolean power_stuck;        /* something could not be put off */

  PpCorners corners;     /* once the stage is prepared */
  const PpProbe *placed; /* the last probe that was moved, while it stays at `placed_at` */
  PpPoint placed_at;
} PpRun;

void pp_run_init (PpRun *self, PpBench *bench, PpStore *store, const PpModel *model,
                  const PpObserver *observer, GCancellable *cancellable);

/* Also puts the power off, if that is still to do. */
void pp_run_clear (PpRun *self);

gboolean pp_run_is_stopped (const PpRun *self);

/* Whether an instrument that reads this much sees no light. */
gboolean pp_run_is_dark (const PpRun *self, double cd_m2);

/* Keeps the first failure, unless the run was stopped. Returns FALSE. */
gboolean pp_run_fail (PpRun *self, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* For a guided step that ended early: G_IO_ERROR_CANCELLED, or the failure. Returns FALSE. */
gboolean pp_run_explain (const PpRun *self, GError **error);

/* Ends a guided step: puts the power off and leaves the panel black. FALSE, with the explanation, if the step
 * had not `succeeded` or the power may still be on. */
gboolean pp_run_end_step (PpRun *self, gboolean succeeded, GError **error);

void pp_run_note (PpRun *self, PpNoteKind kind, const char *format, ...) G_GNUC_PRINTF (3, 4);
void pp_run_say (PpRun *self, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* Adds to the timeline a span from `start_us` to now. */
void pp_run_log (PpRun *self, PpSpanKind kind, gint64 start_us, const char *text);
gint64 pp_run_now_us (const PpRun *self);

gboolean pp_run_prompt (PpRun *self, const PpPrompt *prompt);
gboolean pp_run_wait_ms (PpRun *self, double duration_ms);
double pp_run_ms_since (const PpRun *self, gint64 time_us);

void pp_run_announce_item (const PpRun *self, const PpItem *item);

/* Judges and announces each item whose measurements have all ended. */
void pp_run_update_items (PpRun *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (PpRun, pp_run_clear)
