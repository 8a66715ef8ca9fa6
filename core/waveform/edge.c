#include "core/waveform/edge.h"

#include <math.h>

static const struct
{
  const char *name;
  const char *reason;
} qualities[] = {
  [PP_EDGE_GOOD] = { "good", "The edge is clean and settled." },
  [PP_EDGE_FEW_SAMPLES] = { "few_samples", "Fewer than five samples lie on the edge, so its time is coarse. "
                                           "Sample faster." },
  [PP_EDGE_INTERRUPTING] = { "interrupting",
                             "The edge before this one had not settled, so this one is timed from the level "
                             "that the light had reached. Hold each level for longer." },
  [PP_EDGE_NO_STEP] = { "no_step", "The light does not step from one level to another; fast regular pulses "
                                   "count as backlight ripple. Check that the sensor faces the panel and "
                                   "that the picture changes." },
  [PP_EDGE_WEAK] = { "weak", "The step is too small against the noise to be timed. Raise the sensor's gain "
                             "or shield it from stray light." },
  [PP_EDGE_CLIPPED] = { "clipped", "The signal reaches the end of the sensor's range. Lower its gain." },
  [PP_EDGE_UNSETTLED_BEFORE] = { "unsettled_before", "The light was not steady before the edge. Hold and "
                                                     "record the first level for longer." },
  [PP_EDGE_UNSETTLED] = { "unsettled", "The light had not settled after the edge. Hold and record the second "
                                       "level for longer." },
  [PP_EDGE_RIPPLE] = { "ripple", "Backlight ripple hides the edge and could not be removed. Set the "
                                 "backlight to full brightness, or sample faster and for longer." },
  [PP_EDGE_IMPULSE_TRAIN] = { "impulse_train", "The light is a train of short impulses, which has no step "
                                               "response. Turn off backlight strobing, if there is any." },
  [PP_EDGE_SEVERAL_STEPS] = { "several_steps", "The light steps more than once in a capture of one "
                                               "transition. Check the generator, and shield the sensor." },
  [PP_EDGE_NOT_FINITE] = { "not_finite", "A sample or the sample rate is not a usable number. Check the "
                                         "instrument or the file." },
};

PpEdgeQuality
pp_edge_check_waveform (const PpWaveform *waveform)
{
  if (!pp_waveform_is_finite (waveform))
    return PP_EDGE_NOT_FINITE;
  return waveform->clipped ? PP_EDGE_CLIPPED : PP_EDGE_GOOD;
}

gboolean
pp_edge_thresholds_are_valid (PpThresholds thresholds)
{
  return 0 < thresholds.low_percent && thresholds.low_percent < thresholds.high_percent
         && thresholds.high_percent < 100;
}

PpWaveform
pp_edge_span (const PpEdge *edge, const PpWaveform *waveform)
{
  double begin = (edge->span_start_s - waveform->start_s) * waveform->sample_rate_hz;
  double end = (edge->span_end_s - waveform->start_s) * waveform->sample_rate_hz;

  if (!(begin < end))
    return *waveform;
  return pp_waveform_part (waveform, pp_waveform_index (waveform, round (begin)),
                           pp_waveform_index (waveform, round (end)));
}

void
pp_edge_close_up (const PpEdge *edge, double *from_s, double *to_s)
{
  double margin_s = fmax (2 * (edge->end_s - edge->start_s), (edge->span_end_s - edge->span_start_s) / 16);

  *from_s = fmax (edge->start_s - margin_s, edge->span_start_s);
  *to_s = fmin (edge->end_s + 3 * margin_s, edge->span_end_s);
}

PpEdge
pp_edge_refused (PpEdgeQuality quality)
{
  return (PpEdge){
    .quality = quality,
    .start_s = NAN,
    .end_s = NAN,
    .time_ms = NAN,
    .overshoot_percent = NAN,
    .level_before = NAN,
    .level_after = NAN,
    .span_start_s = NAN,
    .span_end_s = NAN,
  };
}

PpEdge
pp_edge_without_time (PpEdge edge, PpEdgeQuality quality)
{
  edge.quality = quality;
  edge.time_ms = edge.overshoot_percent = NAN;
  return edge;
}

const char *
pp_edge_quality_name (PpEdgeQuality quality)
{
  return qualities[quality].name;
}

const char *
pp_edge_quality_reason (PpEdgeQuality quality)
{
  return qualities[quality].reason;
}

const char *
pp_edge_ripple_treatment_name (PpRippleTreatment treatment)
{
  static const char *const names[] = {
    [PP_RIPPLE_NONE] = "none",
    [PP_RIPPLE_DIVIDED] = "divided",
    [PP_RIPPLE_KEPT] = "kept",
    [PP_RIPPLE_AVERAGED] = "averaged",
  };

  return names[treatment];
}
