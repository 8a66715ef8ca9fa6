#include "core/waveform/signal/levels.h"

#include <math.h>

PpSampleRange
pp_levels_range (const PpWaveform *waveform)
{
  float low = INFINITY;
  float high = -INFINITY;
  float quantum = INFINITY;

  for (gsize i = 0; i < waveform->n_samples; i++)
    {
      float value = waveform->samples[i];
      float change = i > 0 ? fabsf (value - waveform->samples[i - 1]) : 0;

      low = MIN (low, value);
      high = MAX (high, value);
      if (change < quantum && change > 0)
        quantum = change;
    }
  return (PpSampleRange){ low, high, isfinite (quantum) ? quantum : 0 };
}

PpLine
pp_levels_line (const PpWaveform *waveform)
{
  double n = (double) waveform->n_samples;
  PpLine line = { .middle = (n - 1) / 2 };
  double origin = waveform->samples[0];
  double sum = 0;
  double moment = 0;
  double squares = 0;

  for (gssize i = 0; i < (gssize) waveform->n_samples; i++)
    {
      double value = waveform->samples[i] - origin;

      sum += value;
      moment += value * ((double) i - line.middle);
      squares += value * value;
    }
  line.mean = origin + sum / n;
  line.slope = n > 1 ? moment / (n * (n * n - 1) / 12) : 0;
  line.scatter = sqrt (fmax (squares - sum * sum / n - line.slope * moment, 0) / n);
  return line;
}

double
pp_levels_mean (const PpWaveform *waveform, gsize begin, gsize end)
{
  return pp_waveform_mean (&(PpWaveform){ .samples = waveform->samples + begin, .n_samples = end - begin });
}

double
pp_levels_largest_drop (const PpWaveform *waveform, double sign)
{
  double peak = -INFINITY;
  double drop = 0;

  for (gsize i = 0; i < waveform->n_samples; i++)
    {
      peak = MAX (peak, sign * waveform->samples[i]);
      drop = MAX (drop, peak - sign * waveform->samples[i]);
    }
  return drop;
}

void
pp_levels_normalize (PpWaveform *waveform, double zero, double one)
{
  double scale = one != zero ? 1 / (one - zero) : 0;

  for (gsize i = 0; i < waveform->n_samples; i++)
    waveform->samples[i] = (float) ((waveform->samples[i] - zero) * scale);
}
