/* The part of response.h for captures of a single step. */
#include "core/waveform/response.h"

#include "core/waveform/timing.h"

#include <math.h>

#define RIVAL_STEP 0.2 /* of the largest in a capture */
#define MIN_CONDENSED_EDGE_SAMPLES 12.0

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
  PpEdgeQuality quality = pp_edge_check_waveform (waveform);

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

static PpEdge
refuse (PpEdge edge, PpEdgeQuality quality)
{
  edge.quality = quality;
  edge.time_ms = edge.overshoot_percent = NAN;
  return edge;
}

PpEdge
pp_response_time_step (const PpWaveform *waveform, PpThresholds thresholds)
{
  g_return_val_if_fail (pp_edge_thresholds_are_valid (thresholds), pp_edge_refused (PP_EDGE_NO_STEP));

  PpEdge edge;
  g_autoptr (PpWaveform) condensed = condense (waveform, &edge);

  /* The station asked for a step from a settled level. */
  if (edge.quality == PP_EDGE_INTERRUPTING)
    return refuse (edge, PP_EDGE_UNSETTLED_BEFORE);
  if (isnan (edge.time_ms))
    return edge;

  /* The time comes from the samples that will be stored, so that it recomputes from them, noise and all. */
  PpEdge stored = time_only_step (condensed, thresholds, NULL).edge;

  if (stored.quality == PP_EDGE_UNSETTLED)
    return refuse (edge, stored.quality);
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
