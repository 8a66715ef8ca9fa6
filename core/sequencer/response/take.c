#include "core/sequencer/response/take.h"

#include "core/sequencer/response/route.h"
#include "core/sequencer/run/capture.h"
#include "core/sequencer/run/pictures.h"

#include <math.h>

/* With the generator's own frame of delay, this gives several periods of any backlight ripple before a lone
 * edge. */
#define ALONE_LEAD_MS 20

/* A chain that is any longer learns too late that its holds are wrong. */
#define LONGEST_CHAIN_MS 1000
#define JITTER_MS 3

PpPair
pp_transition_pair (const PpTransition *transition)
{
  return (PpPair){ transition->from_code, transition->to_code };
}

static PpTake *
new_take (PpTransition *first)
{
  PpTake *self = g_new0 (PpTake, 1);

  self->shots = g_array_new (FALSE, TRUE, sizeof (PpShot));
  g_array_append_val (self->shots, ((PpShot){ .transition = first }));
  return self;
}

void
pp_take_free (PpTake *self)
{
  for (guint i = 0; i < self->shots->len; i++)
    g_clear_pointer (&g_array_index (self->shots, PpShot, i).packed, g_bytes_unref);
  g_array_unref (self->shots);
  pp_waveform_free (self->capture);
  g_free (self);
}

static gboolean
wait_until (PpRun *run, gint64 time_us, GError **error)
{
  return pp_clock_wait_until (run->bench->clock, time_us, run->cancellable, error);
}

static gboolean
send_level (PpRun *run, PpLastStep *last, int code, GError **error)
{
  PpPattern gray = pp_pattern_gray (code);
  PpLastStep step = { { last->pair.to_code, code }, pp_run_now_us (run) };

  last->pair = (PpPair){ PP_UNKNOWN_CODE, PP_UNKNOWN_CODE };
  if (!pp_run_try_show (run, &gray, error))
    return FALSE;
  /* After a reconnection or a change of layout, the picture left much later than the call began. */
  if (step.pair.from_code == PP_UNKNOWN_CODE)
    step.sent_us = pp_run_now_us (run);
  *last = step;
  return TRUE;
}

static gboolean
go_to_level (PpRun *run, PpLastStep *last, int code, GError **error)
{
  return last->pair.to_code == code || send_level (run, last, code, error);
}

/* Each shot's `sent_s` comes as planned and leaves as it was. Shots that would start after `latest_s`,
 * because the generator was slow, are dropped. */
static gboolean
send_shots (PpTake *self, PpRun *run, PpLastStep *last, double latest_s, GError **error)
{
  double frame_s = pp_pace_get (run)->frame_ms / 1000;
  double slip_s = 0;

  for (guint i = 0; i < self->shots->len; i++)
    {
      PpShot *shot = &g_array_index (self->shots, PpShot, i);
      double due_s = shot->sent_s + slip_s;

      if (i > 0 && due_s > latest_s)
        {
          g_array_set_size (self->shots, i);
          break;
        }
      if (!wait_until (run, self->start_us + PP_MS (1000 * due_s), error))
        return FALSE;
      shot->sent_s = pp_run_ms_since (run, self->start_us) / 1000;
      if (!send_level (run, last, shot->transition->to_code, error))
        return FALSE;
      shot->taken_s = pp_run_ms_since (run, self->start_us) / 1000;
      slip_s += round ((shot->sent_s - due_s) / frame_s) * frame_s;
    }
  return TRUE;
}

static gboolean
record (PpTake *self, PpRun *run, PpLastStep *last, double duration_ms, GError **error)
{
  double latest_s = g_array_index (self->shots, PpShot, self->shots->len - 1).sent_s + JITTER_MS / 1000.0;

  self->before = *last;
  self->beat_us = pp_pace_get (run)->beat_us;
  if (!pp_capture_start (run, duration_ms, error))
    return FALSE;
  self->start_us = pp_run_now_us (run);
  if (!send_shots (self, run, last, latest_s, error))
    {
      /* Its capture must not be taken for the next one. */
      pp_instrument_disconnect (run->bench->waveform);
      return FALSE;
    }
  self->capture = pp_capture_finish (run, error);
  if (self->capture == NULL)
    return FALSE;
  self->capture->start_s = 0;

  g_autofree char *text = g_strdup_printf ("%u of the transitions", self->shots->len);

  pp_run_log (run, PP_SPAN_CAPTURE, self->start_us, text);
  return TRUE;
}

PpTake *
pp_take_alone (PpRun *run, PpLastStep *last, PpTransition *transition, double hold_ms, GError **error)
{
  g_autoptr (PpTake) self = new_take (transition);

  g_array_index (self->shots, PpShot, 0).sent_s = ALONE_LEAD_MS / 1000.0;
  if (!go_to_level (run, last, transition->from_code, error)
      || !wait_until (run, last->sent_us + PP_MS (run->showing_ms + run->latency_ms + hold_ms), error)
      || !record (self, run, last, ALONE_LEAD_MS + run->showing_ms + run->latency_ms + hold_ms, error))
    return NULL;
  return g_steal_pointer (&self);
}

/* How long the capture must go on after its last picture is sent. */
static double
end_ms (const PpPace *pace, const PpTransition *transition)
{
  /* Before this unit's first edge, it is not known where in a frame the pictures arrive. */
  double doubt_ms = pace->current->len < 2 ? pace->frame_ms / 2 : 0;

  return pace->latency_ms + doubt_ms + JITTER_MS + pp_pace_record_ms (pace, pp_transition_pair (transition));
}

/* The generator's delay gives some or all of the first edge's lead. */
static double
first_send_ms (const PpPace *pace, const PpTransition *transition)
{
  double lacking_ms = pp_pace_lead_ms (pace, pp_transition_pair (transition)) + JITTER_MS - pace->latency_ms;

  return ceil (fmax (lacking_ms, 0) / pace->frame_ms) * pace->frame_ms;
}

gboolean
pp_take_chain_fits (const PpRun *run, const PpTransition *transition)
{
  const PpPace *pace = pp_pace_get (run);

  return !run->bench->waveform->can.ranges_each_step
         && first_send_ms (pace, transition) + end_ms (pace, transition) <= pp_capture_longest_ms (run);
}

/* Returns the capture's length. */
static double
plan_chain (PpTake *self, const PpRun *run, GPtrArray *open)
{
  const PpPace *pace = pp_pace_get (run);
  double longest_ms = fmin (pp_capture_longest_ms (run), LONGEST_CHAIN_MS);
  double least_hold_ms = ceil ((run->showing_ms + JITTER_MS) / pace->frame_ms) * pace->frame_ms;
  PpTransition *tail = g_array_index (self->shots, PpShot, 0).transition;
  double send_ms = first_send_ms (pace, tail);

  g_array_index (self->shots, PpShot, 0).sent_s = send_ms / 1000;
  g_ptr_array_remove (open, tail);
  for (PpTransition *next = pp_route_continue (open, tail); next != NULL;
       next = pp_route_continue (open, tail))
    {
      double hold_ms =
        fmax (pp_pace_hold_ms (pace, pp_transition_pair (tail), pp_transition_pair (next)), least_hold_ms);

      if (send_ms + hold_ms + end_ms (pace, next) > longest_ms)
        break;
      send_ms += hold_ms;
      tail = next;
      g_array_append_val (self->shots, ((PpShot){ .transition = tail, .sent_s = send_ms / 1000 }));
      g_ptr_array_remove (open, tail);
    }
  return send_ms + end_ms (pace, tail);
}

/* On the beat, so that no hold loses a frame to a picture that only just missed its own. */
static gint64
chain_start_us (const PpRun *run, const PpLastStep *last, const PpTransition *first)
{
  const PpPace *pace = pp_pace_get (run);
  PpPair arrival = last->pair;

  if (arrival.from_code == PP_UNKNOWN_CODE)
    arrival.from_code = 2 * arrival.to_code < pace->full_code ? pace->full_code : 0;

  double calm_ms = pp_pace_hold_ms (pace, arrival, pp_transition_pair (first)) - first_send_ms (pace, first);
  gint64 earliest_us = MAX (last->sent_us + PP_MS (calm_ms), pp_run_now_us (run)) - PP_MS (JITTER_MS / 2.0);
  double frames = ceil ((double) (earliest_us - pace->beat_us) / 1000 / pace->frame_ms);

  return pace->beat_us + PP_MS (frames * pace->frame_ms);
}

PpTake *
pp_take_chain (PpRun *run, PpLastStep *last, PpTransition *first, GPtrArray *open, GError **error)
{
  g_autoptr (PpTake) self = new_take (first);

  if (!go_to_level (run, last, first->from_code, error))
    return NULL;

  double duration_ms = plan_chain (self, run, open);

  if (!wait_until (run, chain_start_us (run, last, first), error)
      || !record (self, run, last, duration_ms, error))
    return NULL;
  return g_steal_pointer (&self);
}
