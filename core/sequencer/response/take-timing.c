#include "core/sequencer/response/take-timing.h"

#include "core/sequencer/response/onsets.h"
#include "core/sequencer/response/route.h"
#include "core/waveform/packed.h"
#include "core/waveform/response.h"

#include <math.h>

/* From an edge's start to its 10 % crossing, in 10 to 90 % times. */
#define USUAL_START 0.1

#define SEARCH_FRAMES 1.25

/* An edge counts if the one before had this share of the time that makes it calm. Its tail is then at most
 * 2 % of the step, on the side that the light moves to, where it hardly shifts a crossing. */
#define LEAST_CALM 0.8

struct PpTakeTiming
{
  PpTake *take;
  PpPace *pace; /* a copy, which learns */
  GThread *thread;
  gint64 start_us;
  gint64 took_us;
};

static PpShot *
shot_at (const PpTake *self, guint index)
{
  return &g_array_index (self->shots, PpShot, index);
}

static double
end_of (const PpTake *self)
{
  return pp_waveform_time_s (self->capture, (double) self->capture->n_samples);
}

void
pp_take_time_alone (PpTake *self, PpPace *pace)
{
  PpShot *shot = shot_at (self, 0);
  PpEdge *edge = &shot->edge;

  *edge = pp_response_time_step (self->capture, PP_THRESHOLDS_10_90);
  shot->packed = pp_waveform_pack (self->capture, edge);
  if (edge->quality != PP_EDGE_GOOD)
    return;
  shot->onset_s = edge->start_s - USUAL_START * edge->time_ms / 1000;
  pace->latency_ms = fmax (1000 * (shot->onset_s - shot->sent_s), 0);
  pace->beat_us = self->start_us + PP_MS (1000 * shot->sent_s);
  pace->ripple_hz = edge->ripple_hz;
  pp_pace_learn_time (pace, pp_transition_pair (shot->transition), edge->time_ms,
                      1000 * (end_of (self) - shot->onset_s));
}

static void
find_onsets (PpTake *self, const PpPace *pace)
{
  g_autofree PpOnset *onsets = g_new0 (PpOnset, self->shots->len);
  double doubt_s = SEARCH_FRAMES * pace->frame_ms / 1000;
  double quickest_s = INFINITY;

  for (guint i = 0; i < self->shots->len; i++)
    quickest_s = fmin (quickest_s, shot_at (self, i)->taken_s - shot_at (self, i)->sent_s);
  for (guint i = 0; i < self->shots->len; i++)
    {
      const PpShot *shot = shot_at (self, i);

      onsets[i] = (PpOnset){
        .rising = pp_route_rises (shot->transition),
        .earliest_s = shot->sent_s + pace->latency_ms / 1000 - doubt_s,
        .latest_s = shot->taken_s - quickest_s + pace->latency_ms / 1000 + doubt_s,
        .time_s = pp_pace_expect_ms (pace, pp_transition_pair (shot->transition)) / 1000,
      };
    }
  pp_onsets_find (self->capture, pace->ripple_hz, onsets, self->shots->len);
  for (guint i = 0; i < self->shots->len; i++)
    shot_at (self, i)->onset_s = onsets[i].onset_s;
}

static PpWaveform
cut (const PpWaveform *capture, double begin_s, double end_s)
{
  gsize end = pp_waveform_index (capture, end_s * capture->sample_rate_hz);

  return pp_waveform_part (capture, MIN (pp_waveform_index (capture, begin_s * capture->sample_rate_hz), end),
                           end);
}

/* `earlier` began at `earlier_s`, and the pace knows by now what it needed. */
static void
time_shot (PpTake *self, PpPace *pace, guint index, PpPair earlier, double earlier_s)
{
  PpShot *shot = shot_at (self, index);
  PpPair pair = pp_transition_pair (shot->transition);
  double calm_s = earlier.from_code != PP_UNKNOWN_CODE ? pp_pace_calm_ms (pace, earlier, pair) / 1000 : 0;
  double end_s = index + 1 < self->shots->len ? shot_at (self, index + 1)->onset_s : end_of (self);
  double held_ms = 1000 * (end_s - shot->onset_s);
  gboolean interrupts = index > 0 && shot_at (self, index - 1)->edge.quality == PP_EDGE_UNSETTLED;
  PpWaveform window = cut (
    self->capture, fmin (earlier_s + calm_s, shot->onset_s - pp_pace_lead_ms (pace, pair) / 1000), end_s);

  shot->edge = pp_response_time_step (&window, PP_THRESHOLDS_10_90);
  if (shot->edge.quality == PP_EDGE_GOOD)
    pp_pace_learn_time (pace, pair, shot->edge.time_ms, held_ms);
  else if (shot->edge.quality == PP_EDGE_UNSETTLED)
    pp_pace_learn_unsettled (pace, pair, held_ms);
  if (shot->edge.quality == PP_EDGE_GOOD && (interrupts || shot->onset_s - earlier_s < LEAST_CALM * calm_s))
    shot->edge = pp_edge_refused (PP_EDGE_UNSETTLED_BEFORE);
  if (shot->edge.quality == PP_EDGE_GOOD)
    shot->packed = pp_waveform_pack (&window, &shot->edge);
}

static void
follow_beat (const PpTake *self, PpPace *pace)
{
  double least_ms = INFINITY;
  double most_ms = -INFINITY;

  for (guint i = 0; i < self->shots->len; i++)
    if (shot_at (self, i)->edge.quality == PP_EDGE_GOOD)
      {
        least_ms = fmin (least_ms, 1000 * (shot_at (self, i)->onset_s - shot_at (self, i)->sent_s));
        most_ms = fmax (most_ms, 1000 * (shot_at (self, i)->onset_s - shot_at (self, i)->sent_s));
      }
  if (least_ms > most_ms)
    return;
  /* The beat has moved since this take was planned. */
  if (pace->beat_us != self->beat_us)
    return;
  pace->latency_ms = fmax (most_ms, 0);
  if (most_ms - least_ms < 0.7 * pace->frame_ms)
    return;
  /* Some pictures caught their frame and some missed it, so move to the middle of one. */
  pace->beat_us = self->beat_us + PP_MS (pace->frame_ms / 2);
  pace->latency_ms = fmax (most_ms - pace->frame_ms / 3, 0);
}

static void
time_chain (PpTake *self, PpPace *pace)
{
  PpPair earlier = self->before.pair;
  double earlier_s = ((double) (self->before.sent_us - self->start_us) / 1000 + pace->latency_ms) / 1000;

  find_onsets (self, pace);
  for (guint i = 0; i < self->shots->len; i++)
    {
      time_shot (self, pace, i, earlier, earlier_s);
      earlier = pp_transition_pair (shot_at (self, i)->transition);
      earlier_s = shot_at (self, i)->onset_s;
    }
  follow_beat (self, pace);
}

static gpointer
work (gpointer data)
{
  PpTakeTiming *self = data;
  gint64 start_us = g_get_monotonic_time ();

  time_chain (self->take, self->pace);
  self->took_us = g_get_monotonic_time () - start_us;
  return NULL;
}

PpTakeTiming *
pp_take_timing_start (PpRun *run, PpTake *take)
{
  PpTakeTiming *self = g_new (PpTakeTiming, 1);

  *self = (PpTakeTiming){ take, pp_pace_copy (pp_pace_get (run)), .start_us = pp_run_now_us (run) };
  self->thread = g_thread_new ("timing", work, self);
  return self;
}

PpTake *
pp_take_timing_finish (PpTakeTiming *self, PpRun *run)
{
  PpTake *take = self->take;

  g_thread_join (self->thread);
  pp_pace_replace (pp_pace_get (run), self->pace);
  pp_run_log (run, PP_SPAN_ANALYSIS, self->start_us, "response times");

  PpSpan *span = run->record->timeline->pdata[run->record->timeline->len - 1];

  span->duration_s = fmin (span->duration_s, (double) self->took_us / G_USEC_PER_SEC);
  g_free (self);
  return take;
}

gboolean
pp_take_timing_covers (const PpTakeTiming *self, const PpTransition *transition)
{
  for (guint i = 0; i < self->take->shots->len; i++)
    if (shot_at (self->take, i)->transition == transition)
      return TRUE;
  return FALSE;
}
