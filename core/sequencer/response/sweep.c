#include "core/sequencer/response/sweep.h"

#include <math.h>

#define MAX_PATIENCE 7

#define STILL_CREEPS                                                                                         \
  "The light still crept after the longest hold, so the response times may be too short. Check that the "    \
  "panel has warmed up."

guint *
pp_sweep_tries (const PpSweep *self, const PpTransition *transition)
{
  guint index = 0;

  g_ptr_array_find (self->transitions, transition, &index);
  return &self->tries[index];
}

GPtrArray *
pp_sweep_list_open (const PpSweep *self, guint *n_done)
{
  GPtrArray *open = g_ptr_array_new ();
  guint fewest = G_MAXUINT;

  for (guint i = 0; i < self->transitions->len; i++)
    {
      PpTransition *transition = self->transitions->pdata[i];
      gboolean recorded =
        transition->done || (self->timing != NULL && pp_take_timing_covers (self->timing, transition));

      *n_done += recorded ? 1 : 0;
      if (recorded || self->tries[i] > fewest)
        continue;
      if (self->tries[i] < fewest)
        g_ptr_array_set_size (open, 0);
      fewest = self->tries[i];
      g_ptr_array_add (open, transition);
    }
  return open;
}

void
pp_sweep_keep_time (PpSweep *self, const PpShot *shot)
{
  PpTransition *transition = shot->transition;

  transition->done = TRUE;
  transition->waveform = g_bytes_ref (shot->packed);
  transition->time_ms = shot->edge.time_ms;
  transition->overshoot_percent = shot->edge.overshoot_percent;
  transition->ripple_hz = shot->edge.ripple_hz;
  if (shot->edge.ripple_treatment == PP_RIPPLE_DIVIDED)
    pp_run_note (self->run, PP_NOTE_METHOD, "Backlight ripple was divided out of the response waveforms.");
  self->streak = 0;
}

static void
start_over (PpSweep *self, guint tries)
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
  self->fresh_starts++;
  pp_ladder_forget (self->ladder);
}

void
pp_sweep_distrust_chains (PpSweep *self)
{
  start_over (self, PP_CHAINED_TRIES);
  self->distrusted = TRUE;
  pp_run_note (self->run, PP_NOTE_WARNING,
               "The light did not keep step with the pictures, so each transition was recorded apart.");
}

void
pp_sweep_keep_chain (PpSweep *self, const PpTake *take)
{
  guint kept = 0;
  gboolean doubtful = FALSE;

  for (guint i = 0; i < take->shots->len; i++)
    {
      const PpShot *shot = &g_array_index (take->shots, PpShot, i);

      ++*pp_sweep_tries (self, shot->transition);
      /* Holds that were not planned for ripple are too short to learn its waveform from. */
      doubtful |= shot->edge.ripple_hz > 0 && self->pace->ripple_hz == 0;
      /* With a step missing, the later edges may be those of earlier pictures. */
      doubtful |= shot->edge.quality == PP_EDGE_NO_STEP;
    }
  for (guint i = 0; i < take->shots->len && !doubtful; i++)
    {
      const PpShot *shot = &g_array_index (take->shots, PpShot, i);

      if (shot->edge.quality != PP_EDGE_GOOD)
        continue;
      if (!pp_ladder_accept (self->ladder, pp_transition_pair (shot->transition), &shot->edge))
        {
          pp_sweep_distrust_chains (self);
          return;
        }
      pp_sweep_keep_time (self, shot);
      self->has_chained = TRUE;
      kept++;
    }
  self->next_alone |= 3 * kept < take->shots->len;
}

void
pp_sweep_check_creep (PpSweep *self)
{
  if (self->pace->patience >= MAX_PATIENCE || !pp_ladder_shows_creep (self->ladder))
    return;
  self->pace->patience *= 2;
  start_over (self, self->distrusted ? PP_CHAINED_TRIES : 0);
  pp_run_note (self->run, PP_NOTE_METHOD,
               "The light creeps after each edge, so the levels were held longer.");
}

void
pp_sweep_conclude (PpSweep *self)
{
  if (!pp_ladder_shows_creep (self->ladder))
    return;
  for (guint i = 0; i < self->transitions->len; i++)
    {
      PpTransition *transition = self->transitions->pdata[i];

      if (transition->done && transition->problem == NULL)
        transition->problem = g_strdup (STILL_CREEPS);
    }
}
