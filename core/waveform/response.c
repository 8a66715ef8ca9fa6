#include "core/waveform/response.h"

#include "core/waveform/timing.h"

#include <math.h>

/* A level that is held much longer adds nothing but its drift. */
#define LONGEST_LEVEL_S 0.5
#define LONGEST_LEVEL_MOVES 10.0

#define RIVAL_STEP 0.2 /* of the largest in a capture */

enum
{
  MIN_CONDENSED_EDGE_SAMPLES = 12,
};

static PpEdgeQuality
check_waveform (const PpWaveform *waveform)
{
  if (!pp_waveform_is_finite (waveform))
    return PP_EDGE_NOT_FINITE;
  return waveform->clipped ? PP_EDGE_CLIPPED : PP_EDGE_GOOD;
}

static gboolean
are_in_order (PpThresholds thresholds)
{
  return 0 < thresholds.low_percent && thresholds.low_percent < thresholds.high_percent
         && thresholds.high_percent < 100;
}

static void
limit_levels (PpStep *step, const PpWaveform *waveform)
{
  double moving = (double) (step->move_end - step->move_begin);
  gsize longest = pp_waveform_index (
    waveform, fmax (LONGEST_LEVEL_S * waveform->sample_rate_hz, LONGEST_LEVEL_MOVES * moving));

  step->begin = step->move_begin - MIN (step->move_begin - step->begin, longest / 4);
  step->end = MIN (step->end, step->move_end + longest);
}

static PpEdgeQuality
find_edges (const PpWaveform *waveform, PpThresholds thresholds, GArray *edges)
{
  g_autoptr (GArray) steps = pp_steps_find (waveform);
  guint n_impulsive = 0;

  for (guint i = 0; i < steps->len; i++)
    {
      PpStep *step = &g_array_index (steps, PpStep, i);

      limit_levels (step, waveform);

      PpEdge edge = pp_timing_measure (waveform, step, thresholds, NULL).edge;

      n_impulsive += edge.quality == PP_EDGE_IMPULSE_TRAIN;
      g_array_append_val (edges, edge);
    }
  if (2 * n_impulsive > edges->len)
    {
      g_array_set_size (edges, 0);
      return PP_EDGE_IMPULSE_TRAIN;
    }
  return edges->len > 0 ? PP_EDGE_GOOD : PP_EDGE_NO_STEP;
}

PpResponse *
pp_response_analyze (const PpWaveform *waveform, PpThresholds thresholds)
{
  g_return_val_if_fail (are_in_order (thresholds), NULL);

  PpResponse *self = g_new0 (PpResponse, 1);

  self->edges = g_array_new (FALSE, FALSE, sizeof (PpEdge));
  self->quality = check_waveform (waveform);
  if (self->quality == PP_EDGE_GOOD)
    self->quality = find_edges (waveform, thresholds, self->edges);
  if (self->quality != PP_EDGE_GOOD)
    self->reason = pp_edge_quality_reason (self->quality);
  return self;
}

void
pp_response_free (PpResponse *self)
{
  if (self == NULL)
    return;
  g_array_unref (self->edges);
  g_free (self);
}

/* In a slow panel the pause between two stages can outlast a frame, but hardly the stages themselves. */
static gboolean
is_next_stage (const PpStep *step, const PpStep *next)
{
  gsize moving = step->move_end - step->move_begin + next->move_end - next->move_begin;

  return step->size * next->size > 0 && next->move_begin - step->move_end < moving;
}

static PpEdgeQuality
find_only_step (const PpWaveform *waveform, PpStep *only)
{
  g_autoptr (GArray) steps = pp_steps_find (waveform);
  double largest = 0;

  *only = (PpStep){ .end = waveform->n_samples };
  for (guint i = 0; i < steps->len; i++)
    largest = fmax (largest, fabs (g_array_index (steps, PpStep, i).size));
  for (guint i = 0; i < steps->len; i++)
    {
      const PpStep *step = &g_array_index (steps, PpStep, i);

      if (fabs (step->size) < RIVAL_STEP * largest)
        continue;
      if (only->size == 0)
        only->move_begin = step->move_begin;
      else if (!is_next_stage (only, step))
        return PP_EDGE_SEVERAL_STEPS;
      only->move_end = step->move_end;
      only->size += step->size;
    }
  return only->size != 0 ? PP_EDGE_GOOD : PP_EDGE_NO_STEP;
}

static PpTiming
time_only_step (const PpWaveform *waveform, PpThresholds thresholds, PpWaveform **curve)
{
  PpStep step;
  PpEdgeQuality quality = check_waveform (waveform);

  if (quality == PP_EDGE_GOOD)
    quality = find_only_step (waveform, &step);
  if (quality != PP_EDGE_GOOD)
    return (PpTiming){ pp_edge_refused (quality), NAN };
  return pp_timing_measure (waveform, &step, thresholds, curve);
}

static PpWaveform *
thin_out (const PpWaveform *waveform)
{
  return pp_waveform_decimate (waveform, pp_waveform_block_for (waveform, PP_RESPONSE_CONDENSED_SAMPLES));
}

/* As much of each level as the edge needs, so that a fast edge keeps its detail. */
static PpWaveform
crop (const PpWaveform *curve, const PpTiming *timing)
{
  PpEdge edge = timing->edge;
  double time_s = edge.end_s - edge.start_s;
  double period_s = edge.ripple_treatment == PP_RIPPLE_KEPT ? 1 / edge.ripple_hz : 0;

  edge.span_start_s = edge.start_s - fmax (8 * time_s, 4 * period_s);
  edge.span_end_s =
    edge.end_s + fmax (fmax (16 * time_s, 7 * period_s), 2.5 * (timing->settled_s - edge.end_s));
  return pp_edge_span (&edge, curve);
}

/* `edge` receives what the capture itself gives. */
static PpWaveform *
condense (const PpWaveform *capture, PpEdge *edge)
{
  g_autoptr (PpWaveform) curve = NULL;
  PpTiming timing = time_only_step (capture, PP_THRESHOLDS_10_90, &curve);

  *edge = timing.edge;
  if (isnan (edge->time_ms) || capture->n_samples <= PP_RESPONSE_CONDENSED_SAMPLES)
    return thin_out (capture);

  PpWaveform part = crop (curve, &timing);
  g_autoptr (PpWaveform) cropped = thin_out (&part);

  if (time_only_step (cropped, PP_THRESHOLDS_10_90, NULL).edge.quality == edge->quality)
    return g_steal_pointer (&cropped);
  return thin_out (curve);
}

PpWaveform *
pp_response_condense (const PpWaveform *capture)
{
  PpEdge edge;

  return condense (capture, &edge);
}

PpEdge
pp_response_time_step (const PpWaveform *waveform, PpThresholds thresholds)
{
  g_return_val_if_fail (are_in_order (thresholds), pp_edge_refused (PP_EDGE_NO_STEP));

  PpEdge edge;
  g_autoptr (PpWaveform) condensed = condense (waveform, &edge);

  /* The station asked for a step from a settled level. */
  if (edge.quality == PP_EDGE_INTERRUPTING)
    {
      edge.quality = PP_EDGE_UNSETTLED_BEFORE;
      edge.time_ms = edge.overshoot_percent = NAN;
    }
  if (isnan (edge.time_ms))
    return edge;

  /* The time comes from the samples that will be stored, so that it recomputes from them, noise and all. */
  PpEdge stored = time_only_step (condensed, thresholds, NULL).edge;

  if (stored.quality != PP_EDGE_GOOD
      || (edge.end_s - edge.start_s) * condensed->sample_rate_hz < MIN_CONDENSED_EDGE_SAMPLES)
    return time_only_step (waveform, thresholds, NULL).edge;
  edge.start_s = stored.start_s;
  edge.end_s = stored.end_s;
  edge.time_ms = stored.time_ms;
  return edge;
}

PpWaveform *
pp_response_edge_curve (const PpWaveform *waveform, const PpEdge *edge)
{
  PpWaveform span = pp_edge_span (edge, waveform);
  PpWaveform *curve = NULL;

  time_only_step (&span, PP_THRESHOLDS_10_90, &curve);
  return curve;
}
