/* Chains are quick and a lone take is sure. A transition gets two chances in a chain and then goes alone, and
 * only a lone take can give it up. */
#include "core/sequencer/response/transitions.h"

#include "core/sequencer/response/ladder.h"
#include "core/sequencer/response/route.h"
#include "core/sequencer/response/sweep.h"
#include "core/sequencer/response/take-timing.h"
#include "core/sequencer/run/capture.h"
#include "core/sequencer/stills/witness.h"

#include <math.h>

#define ALONE_HOLD_FACTOR 2
#define ALONE_TRIES 3
#define ALONE_TRIES_WHILE_UNSETTLED 5
#define MAX_RANGINGS 8
#define MIN_ALONE_HOLD_MS 60

/* This many in a row, and the rest would only fail in the same way. */
#define HOPELESS_STREAK 3

#define OTHER_LEVELS                                                                                         \
  "The light moved between other levels than those sent. Check that the waveform meter is uncovered and "    \
  "fixed in place, and that the backlight is steady."

static void
finish_timing (PpSweep *self)
{
  if (self->timing == NULL)
    return;

  g_autoptr (PpTake) take = pp_take_timing_finish (g_steal_pointer (&self->timing), self->run);

  pp_sweep_keep_chain (self, take);
  pp_sweep_check_creep (self);
}

static gboolean
measure_chain (PpSweep *self, PpTransition *first, GPtrArray *open)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (PpTake) take = pp_take_chain (self->run, &self->last, first, open, &error);
  guint fresh_starts = self->fresh_starts;

  finish_timing (self);
  if (pp_run_is_stopped (self->run))
    return FALSE;
  if (take == NULL)
    {
      pp_run_note (self->run, PP_NOTE_WARNING, "Recorded again after this: %s", error->message);
      ++*pp_sweep_tries (self, first);
      self->next_alone = TRUE;
    }
  else if (self->fresh_starts == fresh_starts)
    self->timing = pp_take_timing_start (self->run, g_steal_pointer (&take));
  return TRUE;
}

/* NULL if it is good. */
static const char *
judge_alone (PpSweep *self, PpTake *take)
{
  const PpShot *shot = &g_array_index (take->shots, PpShot, 0);

  pp_take_time_alone (take, self->pace);
  if (shot->edge.quality != PP_EDGE_GOOD)
    return pp_edge_quality_reason (shot->edge.quality);
  if (pp_ladder_accept (self->ladder, pp_transition_pair (shot->transition), &shot->edge))
    return NULL;
  if (self->has_chained)
    pp_sweep_distrust_chains (self);
  return OTHER_LEVELS;
}

static gboolean
give_up (PpSweep *self, const PpShot *shot, const char *reason)
{
  PpTransition *transition = shot->transition;

  transition->done = TRUE;
  transition->waveform = g_bytes_ref (shot->packed);
  transition->problem = g_strdup_printf ("%s, from gray %d to %d: %s", self->run->bench->waveform->title,
                                         transition->from_code, transition->to_code, reason);
  self->streak = shot->edge.quality == PP_EDGE_UNSETTLED ? 0 : self->streak + 1;
  return self->streak < HOPELESS_STREAK || pp_run_fail (self->run, "%s", transition->problem);
}

/* Each new try holds both levels twice as long. */
static gboolean
measure_alone (PpSweep *self, PpTransition *transition)
{
  PpRun *run = self->run;
  double hold_ms = fmax (ALONE_HOLD_FACTOR * pp_pace_record_ms (self->pace, pp_transition_pair (transition)),
                         MIN_ALONE_HOLD_MS);

  for (int tries = 1, rangings = 0;; tries++)
    {
      g_autoptr (GError) error = NULL;
      g_autoptr (PpTake) take = pp_take_alone (run, &self->last, transition, hold_ms, &error);

      if (pp_run_is_stopped (run))
        return FALSE;
      /* A scope that asks for the step again, on another range, has not failed. */
      if (g_error_matches (error, PP_ERROR, PP_ERROR_RANGE) && ++rangings <= MAX_RANGINGS)
        {
          tries--;
          continue;
        }
      if (take == NULL && tries >= ALONE_TRIES)
        return pp_run_fail (run, "%s", error->message);
      if (take == NULL)
        {
          pp_run_note (run, PP_NOTE_WARNING, "Recorded again after this: %s", error->message);
          continue;
        }

      const char *reason = judge_alone (self, take);
      const PpShot *shot = &g_array_index (take->shots, PpShot, 0);
      gboolean only_slow = shot->edge.quality == PP_EDGE_UNSETTLED;

      self->next_alone = reason != NULL;
      if (reason == NULL)
        {
          pp_sweep_keep_time (self, shot);
          pp_sweep_check_creep (self);
          return TRUE;
        }
      if (tries >= (only_slow ? ALONE_TRIES_WHILE_UNSETTLED : ALONE_TRIES)
          || (only_slow && hold_ms >= pp_capture_longest_ms (run)))
        return give_up (self, shot, reason);
      hold_ms *= 2;
    }
}

static gboolean
can_chain (const PpSweep *self, const PpTransition *first)
{
  return !self->next_alone && *pp_sweep_tries (self, first) < PP_CHAINED_TRIES
         && pp_take_chain_fits (self->run, first);
}

static gboolean
sweep (PpSweep *self)
{
  for (gboolean going = TRUE; going;)
    {
      guint n_done = 0;
      g_autoptr (GPtrArray) open = pp_sweep_list_open (self, &n_done);
      PpTransition *first =
        open->len > 0 ? pp_route_begin (open, self->last.pair.from_code, self->last.pair.to_code) : NULL;
      gboolean chain = first != NULL && can_chain (self, first);
      gboolean blind = self->pace->earlier->len + self->pace->current->len == 0;

      if (self->timing != NULL && (!chain || blind))
        {
          finish_timing (self);
          continue;
        }
      if (first == NULL)
        return TRUE;
      pp_run_say (self->run, "Gray-to-gray %u of %u", n_done + 1, self->transitions->len);
      going = chain ? measure_chain (self, first, open) : measure_alone (self, first);
    }
  return FALSE;
}

/* The stills end on black where they can, and black has then been seen to settle. */
static PpLastStep
step_so_far (const PpRun *run)
{
  const PpSight *sight = pp_witness_last_sight (run);

  if (sight != NULL && pp_pattern_is_black (&sight->pattern))
    return (PpLastStep){ { PP_UNKNOWN_CODE, 0 }, run->shown_us };
  return (PpLastStep){ { PP_UNKNOWN_CODE, PP_UNKNOWN_CODE }, 0 };
}

gboolean
pp_transitions_measure (PpRun *run)
{
  g_autofree guint *tries = g_new0 (guint, run->measurements->transitions->len);
  g_autoptr (PpLadder) ladder = pp_ladder_new ();
  PpSweep self = { .run = run,
                   .pace = pp_pace_get (run),
                   .transitions = run->measurements->transitions,
                   .tries = tries,
                   .ladder = ladder,
                   .last = step_so_far (run) };

  if (isnan (self.pace->latency_ms))
    self.pace->latency_ms = run->latency_ms;

  gboolean completed = sweep (&self);

  pp_sweep_conclude (&self);
  pp_pace_finish_unit (self.pace);
  if (completed)
    pp_run_update_items (run);
  return completed;
}
