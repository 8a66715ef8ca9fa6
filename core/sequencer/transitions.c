/* Chains are quick and a lone take is sure. A transition gets two chances in a chain and then goes alone, and
 * only a lone take can give it up. */
#include "core/sequencer/transitions.h"

#include "core/sequencer/capture.h"
#include "core/sequencer/ladder.h"
#include "core/sequencer/route.h"
#include "core/sequencer/take-timing.h"
#include "core/sequencer/witness.h"
#include "core/waveform/packed.h"

#include <math.h>

#define CHAINED_TRIES 2
#define ALONE_HOLD_FACTOR 2
#define ALONE_TRIES 3
#define ALONE_TRIES_WHILE_UNSETTLED 5
#define MIN_ALONE_HOLD_MS 60
#define MAX_PATIENCE 7

/* This many in a row, and the rest would only fail in the same way. */
#define HOPELESS_STREAK 3

#define OTHER_LEVELS                                                                                         \
  "The light moved between other levels than those sent. Check that the waveform meter is uncovered and "    \
  "fixed in place, and that the backlight is steady."

typedef struct
{
  PpRun *run;
  PpPace *pace;
  GPtrArray *transitions;
  guint *tries; /* in chains, for each of them */
  gboolean has_chained;
  PpLadder *ladder;
  PpLastStep last;
  gboolean distrusted;
  gboolean next_alone;
  guint streak;
} Sweep;

static guint *
tries_of (const Sweep *self, const PpTransition *transition)
{
  guint index = 0;

  g_ptr_array_find (self->transitions, transition, &index);
  return &self->tries[index];
}

/* Those that have had the fewest tries, so that repeats do not break the first chain. */
static GPtrArray *
list_open (const Sweep *self, guint *n_done)
{
  GPtrArray *open = g_ptr_array_new ();
  guint fewest = G_MAXUINT;

  for (guint i = 0; i < self->transitions->len; i++)
    {
      PpTransition *transition = self->transitions->pdata[i];

      *n_done += transition->done ? 1 : 0;
      if (transition->done || self->tries[i] > fewest)
        continue;
      if (self->tries[i] < fewest)
        g_ptr_array_set_size (open, 0);
      fewest = self->tries[i];
      g_ptr_array_add (open, transition);
    }
  return open;
}

static void
keep_time (Sweep *self, const PpShot *shot)
{
  PpTransition *transition = shot->transition;

  transition->done = TRUE;
  transition->waveform = pp_waveform_pack (&shot->window, &shot->edge);
  transition->time_ms = shot->edge.time_ms;
  transition->overshoot_percent = shot->edge.overshoot_percent;
  transition->ripple_hz = shot->edge.ripple_hz;
  if (shot->edge.ripple_treatment == PP_RIPPLE_DIVIDED)
    pp_run_note (self->run, PP_NOTE_METHOD, "Backlight ripple was divided out of the response waveforms.");
  self->streak = 0;
}

static void
start_over (Sweep *self, guint tries)
{
  for (guint i = 0; i < self->transitions->len; i++)
    {
      PpTransition *transition = self->transitions->pdata[i];

      if (transition->problem != NULL)
        continue;
      g_clear_pointer (&transition->waveform, g_bytes_unref);
      transition->done = FALSE;
      transition->time_ms = transition->overshoot_percent = NAN;
      self->tries[i] = tries;
    }
  self->has_chained = FALSE;
  pp_ladder_forget (self->ladder);
}

/* An edge was not the one that was asked for, so no chain's edge on this unit can be trusted to be. */
static void
distrust_chains (Sweep *self)
{
  start_over (self, CHAINED_TRIES);
  self->distrusted = TRUE;
  pp_run_note (self->run, PP_NOTE_WARNING,
               "The light did not keep step with the pictures, so each transition was recorded apart.");
}

/* With the longest holds there is nothing more to try, so the times stand, with a warning. */
static void
answer_creep (Sweep *self)
{
  if (self->pace->patience >= MAX_PATIENCE)
    {
      pp_run_note (
        self->run, PP_NOTE_WARNING,
        "The light still crept after the longest hold, so the response times may be too short. Check "
        "that the panel has warmed up.");
      return;
    }
  self->pace->patience *= 2;
  start_over (self, self->distrusted ? CHAINED_TRIES : 0);
  pp_run_note (self->run, PP_NOTE_METHOD,
               "The light creeps after each edge, so the levels were held longer.");
}

static void
keep_chain (Sweep *self, const PpTake *take)
{
  guint kept = 0;

  for (guint i = 0; i < take->shots->len; i++)
    {
      const PpShot *shot = &g_array_index (take->shots, PpShot, i);

      ++*tries_of (self, shot->transition);
      /* Holds that were not planned for ripple are too short to learn its waveform from. */
      self->next_alone |= shot->edge.ripple_hz > 0 && self->pace->ripple_hz == 0;
      /* With a step missing, the later edges may be those of earlier pictures. */
      self->next_alone |= shot->edge.quality == PP_EDGE_NO_STEP;
    }
  for (guint i = 0; i < take->shots->len && !self->next_alone; i++)
    {
      const PpShot *shot = &g_array_index (take->shots, PpShot, i);

      if (shot->edge.quality != PP_EDGE_GOOD)
        continue;
      if (!pp_ladder_accept (self->ladder, pp_transition_pair (shot->transition), &shot->edge))
        {
          distrust_chains (self);
          return;
        }
      keep_time (self, shot);
      self->has_chained = TRUE;
      kept++;
    }
  self->next_alone = 3 * kept < take->shots->len;
}

static gboolean
measure_chain (Sweep *self, PpTransition *first, GPtrArray *open)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (PpTake) take = pp_take_chain (self->run, &self->last, first, open, &error);
  gint64 start_us = pp_run_now_us (self->run);

  if (pp_run_is_stopped (self->run))
    return FALSE;
  if (take == NULL)
    {
      pp_run_note (self->run, PP_NOTE_WARNING, "Recorded again after this: %s", error->message);
      ++*tries_of (self, first);
      self->next_alone = TRUE;
      return TRUE;
    }
  pp_take_time_chain (take, self->pace);
  keep_chain (self, take);
  pp_run_log (self->run, PP_SPAN_ANALYSIS, start_us, "response times");
  return TRUE;
}

/* NULL if it is good. */
static const char *
judge_alone (Sweep *self, PpTake *take)
{
  const PpShot *shot = &g_array_index (take->shots, PpShot, 0);

  pp_take_time_alone (take, self->pace);
  if (shot->edge.quality != PP_EDGE_GOOD)
    return pp_edge_quality_reason (shot->edge.quality);
  if (pp_ladder_accept (self->ladder, pp_transition_pair (shot->transition), &shot->edge))
    return NULL;
  if (self->has_chained)
    distrust_chains (self);
  return OTHER_LEVELS;
}

static gboolean
give_up (Sweep *self, const PpShot *shot, const char *reason)
{
  PpTransition *transition = shot->transition;

  transition->done = TRUE;
  transition->waveform = pp_waveform_pack (&shot->window, &shot->edge);
  transition->problem = g_strdup_printf ("%s, from gray %d to %d: %s", self->run->bench->waveform->title,
                                         transition->from_code, transition->to_code, reason);
  self->streak = shot->edge.quality == PP_EDGE_UNSETTLED ? 0 : self->streak + 1;
  return self->streak < HOPELESS_STREAK || pp_run_fail (self->run, "%s", transition->problem);
}

/* Each new try holds both levels twice as long. */
static gboolean
measure_alone (Sweep *self, PpTransition *transition)
{
  PpRun *run = self->run;
  double hold_ms = fmax (ALONE_HOLD_FACTOR * pp_pace_record_ms (self->pace, pp_transition_pair (transition)),
                         MIN_ALONE_HOLD_MS);

  for (int tries = 1;; tries++)
    {
      g_autoptr (GError) error = NULL;
      g_autoptr (PpTake) take = pp_take_alone (run, &self->last, transition, hold_ms, &error);

      if (pp_run_is_stopped (run))
        return FALSE;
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
          keep_time (self, shot);
          return TRUE;
        }
      if (tries >= (only_slow ? ALONE_TRIES_WHILE_UNSETTLED : ALONE_TRIES)
          || (only_slow && hold_ms >= pp_capture_longest_ms (run)))
        return give_up (self, shot, reason);
      hold_ms *= 2;
    }
}

static gboolean
sweep (Sweep *self)
{
  for (gboolean going = TRUE; going;)
    {
      guint n_done = 0;
      g_autoptr (GPtrArray) open = list_open (self, &n_done);

      if (open->len == 0)
        return TRUE;

      PpTransition *first = pp_route_begin (open, self->last.pair.from_code, self->last.pair.to_code);

      pp_run_say (self->run, "Gray-to-gray %u of %u", n_done + 1, self->transitions->len);
      if (self->next_alone || *tries_of (self, first) >= CHAINED_TRIES
          || !pp_take_chain_fits (self->run, first))
        going = measure_alone (self, first);
      else
        going = measure_chain (self, first, open);
      if (going && pp_ladder_shows_creep (self->ladder))
        answer_creep (self);
    }
  return FALSE;
}

/* The stills end on black where they can, and black has then been seen to settle. */
static PpLastStep
step_so_far (const PpRun *run)
{
  const PpSight *sight = pp_witness_last_sight (run);
  PpPattern black = pp_pattern_gray (0);

  if (sight != NULL && pp_pattern_equal (&sight->pattern, &black))
    return (PpLastStep){ { PP_UNKNOWN_CODE, 0 }, run->shown_us };
  return (PpLastStep){ { PP_UNKNOWN_CODE, PP_UNKNOWN_CODE }, 0 };
}

gboolean
pp_transitions_measure (PpRun *run)
{
  g_autofree guint *tries = g_new0 (guint, run->measurements->transitions->len);
  g_autoptr (PpLadder) ladder = pp_ladder_new ();
  Sweep self = { .run = run,
                 .pace = pp_pace_get (run),
                 .transitions = run->measurements->transitions,
                 .tries = tries,
                 .ladder = ladder,
                 .last = step_so_far (run) };

  if (isnan (self.pace->latency_ms))
    self.pace->latency_ms = run->latency_ms;

  gboolean completed = sweep (&self);

  pp_pace_finish_unit (self.pace);
  if (completed)
    pp_run_update_items (run);
  return completed;
}
