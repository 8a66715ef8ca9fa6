/* The part of response.h for the station's captures, each of a single step. */
#include "core/waveform/response.h"

#include "core/waveform/ripple/frequency.h"
#include "core/waveform/timing/timing.h"

#include <math.h>

#define RIVAL_STEP 0.2  /* of the largest in a capture */
#define SAME_LEVEL 0.02 /* of the step */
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

/* Between two levels that are short, each pulse of the backlight would pass for a step. */
static PpEdgeQuality
find_step_under_ripple (const PpWaveform *waveform, double ripple_hz, PpStep *step)
{
  gsize period = (gsize) lround (waveform->sample_rate_hz / ripple_hz);
  g_autoptr (PpWaveform) smooth = pp_waveform_moving_average (waveform, period);
  PpEdgeQuality quality = find_only_step (smooth, step);

  /* An average starts to move when its last sample does, though too little to be seen at once. */
  step->move_begin += period * 3 / 4;
  step->move_end = MAX (step->move_end + period / 4, step->move_begin + 1);
  step->end = waveform->n_samples;
  return quality;
}

static PpTiming
time_only_step (const PpWaveform *waveform, PpTimingOptions options, PpWaveform **curve)
{
  PpStep step;
  PpEdgeQuality quality = pp_edge_check_waveform (waveform);

  if (quality == PP_EDGE_GOOD)
    {
      options.ripple_hz = pp_ripple_find_hz (waveform);
      quality = options.ripple_hz > 0 ? find_step_under_ripple (waveform, options.ripple_hz, &step)
                                      : find_only_step (waveform, &step);
    }
  if (quality == PP_EDGE_GOOD)
    return pp_timing_measure (waveform, &step, &options, curve);

  PpTiming timing = { pp_edge_refused (quality), NAN };

  timing.edge.ripple_hz = options.ripple_hz;
  return timing;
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
condense (const PpWaveform *capture, const double *level_after, PpEdge *edge)
{
  PpTimingOptions options = { PP_THRESHOLDS_10_90, .level_after = level_after };
  g_autoptr (PpWaveform) curve = NULL;
  PpTiming timing = time_only_step (capture, options, &curve);

  *edge = timing.edge;
  if (curve == NULL || isnan (edge->time_ms) || capture->n_samples <= PP_RESPONSE_CONDENSED_SAMPLES)
    return thin_out (capture);

  PpWaveform part = crop (curve, &timing);
  g_autoptr (PpWaveform) cropped = thin_out (&part);

  if (part.n_samples == curve->n_samples
      || time_only_step (cropped, options, NULL).edge.quality == edge->quality)
    return g_steal_pointer (&cropped);
  return thin_out (curve);
}

PpWaveform *
pp_response_condense (const PpWaveform *capture, const PpEdge *edge)
{
  PpWaveform span = pp_edge_span (edge, capture);
  PpEdge again;

  return condense (&span, edge->level_after_given ? &edge->level_after : NULL, &again);
}

static PpEdge
time_capture (const PpWaveform *waveform, PpTimingOptions options)
{
  PpEdge edge;
  g_autoptr (PpWaveform) condensed = condense (waveform, options.level_after, &edge);

  if (isnan (edge.time_ms))
    return edge;

  /* The time comes from the samples that will be stored, so that it recomputes from them, noise and all. */
  PpEdge stored = time_only_step (condensed, options, NULL).edge;

  /* The station asked for a step from a settled level. */
  if (edge.quality == PP_EDGE_INTERRUPTING || stored.quality == PP_EDGE_INTERRUPTING)
    return pp_edge_without_time (edge, PP_EDGE_UNSETTLED_BEFORE);
  if (stored.quality == PP_EDGE_UNSETTLED || stored.quality == PP_EDGE_UNSETTLED_BEFORE)
    return pp_edge_without_time (edge, stored.quality);
  if (stored.quality != PP_EDGE_GOOD
      || (edge.end_s - edge.start_s) * condensed->sample_rate_hz < MIN_CONDENSED_EDGE_SAMPLES)
    return time_only_step (waveform, options, NULL).edge;
  edge.start_s = stored.start_s;
  edge.end_s = stored.end_s;
  edge.time_ms = stored.time_ms;
  return edge;
}

PpEdge
pp_response_time_step (const PpWaveform *waveform, PpThresholds thresholds)
{
  g_return_val_if_fail (pp_edge_thresholds_are_valid (thresholds), pp_edge_refused (PP_EDGE_NO_STEP));

  return time_capture (waveform, (PpTimingOptions){ thresholds });
}

PpEdge
pp_response_time_step_to (const PpWaveform *waveform, PpThresholds thresholds, double level_after)
{
  PpEdge edge = pp_response_time_step (waveform, thresholds);

  if (!isfinite (level_after))
    return edge;
  if (edge.quality == PP_EDGE_UNSETTLED)
    {
      edge = time_capture (waveform, (PpTimingOptions){ thresholds, .level_after = &level_after });
      return isnan (edge.time_ms) && edge.quality != PP_EDGE_UNSETTLED_BEFORE
               ? pp_edge_without_time (edge, PP_EDGE_UNSETTLED)
               : edge;
    }
  if (!isnan (edge.time_ms)
      && fabs (edge.level_after - level_after) > SAME_LEVEL * fabs (level_after - edge.level_before))
    return pp_edge_without_time (edge, PP_EDGE_UNSETTLED);
  return edge;
}
