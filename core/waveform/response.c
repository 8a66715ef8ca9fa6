#include "core/waveform/response.h"

#include <math.h>

static double
mean (const PpWaveform *waveform, gsize begin, gsize end)
{
  PpWaveform part = { .samples = waveform->samples + begin, .n_samples = end - begin };

  return pp_waveform_mean (&part);
}

/* Counting the samples short of a level finds its crossing without smoothing. */
static double
crossing_s (const PpWaveform *waveform, const PpEdge *edge, double percent)
{
  double step = edge->level_after - edge->level_before;
  double count = 0, best = 0;
  gsize at = 0;

  for (gsize i = 0; i < waveform->n_samples; i++)
    {
      count += percent / 100 - (waveform->samples[i] - edge->level_before) / step;
      if (count > best)
        {
          best = count;
          at = i;
        }
    }
  return waveform->start_s + (double) at / waveform->sample_rate_hz;
}

PpEdge
pp_response_time_step (const PpWaveform *waveform, PpThresholds thresholds)
{
  gsize n = waveform->n_samples;
  PpEdge edge = pp_edge_refused (PP_EDGE_NO_STEP);

  if (waveform->clipped)
    return pp_edge_refused (PP_EDGE_CLIPPED);
  if (n < 40)
    return edge;
  edge.level_before = mean (waveform, 0, n / 20);
  edge.level_after = mean (waveform, n - n / 20, n);

  double step = fabs (edge.level_after - edge.level_before);

  if (!(step > 10 * fabs (edge.level_before - mean (waveform, 0, n / 40))))
    return edge;
  edge.rising = edge.level_after > edge.level_before;
  edge.start_s = crossing_s (waveform, &edge, thresholds.low_percent);
  edge.end_s = crossing_s (waveform, &edge, thresholds.high_percent);
  edge.quality = PP_EDGE_UNSETTLED;
  if (fabs (edge.level_after - mean (waveform, n - n / 5, n - n / 10)) > 0.005 * step)
    return edge;
  edge.quality = PP_EDGE_GOOD;
  edge.time_ms = 1000 * (edge.end_s - edge.start_s);
  return edge;
}

PpResponse *
pp_response_analyze (const PpWaveform *waveform, PpThresholds thresholds)
{
  PpResponse *self = g_new0 (PpResponse, 1);
  PpEdge edge = pp_response_time_step (waveform, thresholds);

  self->edges = g_array_new (FALSE, FALSE, sizeof (PpEdge));
  if (isnan (edge.start_s))
    {
      self->quality = edge.quality;
      self->reason = pp_edge_quality_reason (edge.quality);
    }
  else
    g_array_append_val (self->edges, edge);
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
