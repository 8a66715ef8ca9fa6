#include "core/waveform/timing/crossing.h"

#include <math.h>

#define CERTAIN_SIGMAS 4.5

/* Noise left in a fitted value, as a fraction of the step. */
#define NEGLIGIBLE_NOISE 0.0005
#define TOLERABLE_NOISE 0.015

#define MIN_FIT_REACH 2.5
#define FIT_VARIANCE 1.25 /* of a fitted value, times the reach, for unit noise */

/* The sum of how far the samples fall short of the level peaks where they cross it, whatever the noise. The
 * search ends once the sum has dropped by more than noise could make it. */
static double
scan (const PpUnitStep *curve, double level, gssize from, int direction)
{
  const float *fractions = curve->fractions->samples;
  gssize n = (gssize) curve->fractions->n_samples;
  double certain = pow (CERTAIN_SIGMAS * curve->noise, 2);
  gssize last_short = -1;
  double drop = 0;

  for (gssize i = from; i >= 0 && i < n; i += direction)
    {
      drop += direction * (fractions[i] - level);
      if (drop <= 0 || last_short < 0)
        {
          last_short = drop <= 0 ? i : -1;
          drop = 0;
        }
      else if (drop * drop > certain * (double) labs (i - last_short))
        break;
    }

  gssize next = last_short + direction;

  if (last_short < 0 || next < 0 || next >= n)
    return NAN;
  return (double) last_short
         + direction * (level - fractions[last_short]) / (fractions[next] - fractions[last_short]);
}

double
pp_crossing_first (const PpUnitStep *curve, double level)
{
  return scan (curve, level, (gssize) curve->onset, 1);
}

double
pp_crossing_last_before (const PpUnitStep *curve, double level, double position)
{
  if (isnan (position))
    return NAN;
  return scan (curve, level,
               (gssize) MIN (pp_waveform_index (curve->fractions, position), curve->fractions->n_samples - 1),
               -1);
}

/* The value at `position` of a weighted least-squares parabola. The samples lie evenly on both sides, so the
 * odd terms drop out but for the part of a sample by which `position` is off the grid. */
static double
fitted_value (const PpWaveform *fractions, double position, double reach)
{
  double moments[3] = { 0 };
  double sums[2] = { 0 };
  gssize end = (gssize) pp_waveform_index (fractions, position + reach);

  for (gssize i = (gssize) pp_waveform_index (fractions, position - reach); i < end; i++)
    {
      double offset = ((double) i - position) * (1 / reach);
      double square = offset * offset;
      double weight = 1 - square;

      moments[0] += weight;
      moments[1] += weight * square;
      moments[2] += weight * square * square;
      sums[0] += weight * fractions->samples[i];
      sums[1] += weight * square * fractions->samples[i];
    }
  return (sums[0] * moments[2] - sums[1] * moments[1]) / (moments[0] * moments[2] - moments[1] * moments[1]);
}

static double
reach_for (const PpUnitStep *curve, double noise_left)
{
  return FIT_VARIANCE * pow (curve->noise / noise_left, 2);
}

/* As far as the curve stays near the level on both sides, which keeps clear of the corners where it leaves
 * one level and meets the other; less where there is little noise, and more where there is much. */
static double
choose_reach (const PpUnitStep *curve, double level, double position, double edge_length)
{
  double band = 0.8 * fmin (0.1, fmin (level, 1 - level));
  double below = position - pp_crossing_last_before (curve, level - band, position);
  double above = scan (curve, level + band, (gssize) position, 1) - position;
  double smooth = fmin (fmin (below, above), 0.3 * edge_length);
  double reach = fmax (fmin (smooth, reach_for (curve, NEGLIGIBLE_NOISE)),
                       fmin (reach_for (curve, TOLERABLE_NOISE), 0.12 * edge_length));

  return fmin (reach, fmin (position, (double) curve->fractions->n_samples - 1 - position) / 3);
}

double
pp_crossing_refine (const PpUnitStep *curve, double level, double position, double edge_length)
{
  double reach = choose_reach (curve, level, position, edge_length);

  if (!(reach >= MIN_FIT_REACH))
    return position;

  double miss = fitted_value (curve->fractions, position, reach) - level;
  double stride = copysign (reach / 8, -miss);

  for (int i = 0; i < 16; i++)
    {
      double next_miss = fitted_value (curve->fractions, position + stride, reach) - level;

      if (next_miss * miss <= 0 && next_miss != miss)
        return position + stride * miss / (miss - next_miss);
      position += stride;
      miss = next_miss;
    }
  return position - 16 * stride;
}
