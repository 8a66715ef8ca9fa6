#include "core/waveform/ripple/gaps.h"

#include "core/waveform/signal/levels.h"

#include <math.h>

#define AT_REST 0.02 /* of the step */
#define SLOWING 0.9
#define CLEAR_SIGMAS 20.0

static PpLine
line_through (const PpWaveform *curve, gsize begin, gsize end)
{
  PpWaveform part = pp_waveform_part (curve, begin, end);
  PpLine line = pp_levels_line (&part);

  line.middle += (double) begin;
  return line;
}

static gsize
end_of_run (const PpWaveform *curve, gsize begin, gboolean blind)
{
  while (begin < curve->n_samples && (isnan (curve->samples[begin]) != 0) == blind)
    begin++;
  return begin;
}

/* A cubic that meets the curve's value and slope on each side, kept between those values. */
static void
bridge_gap (PpWaveform *curve, gsize begin, gsize end, gsize n_left, gsize n_right)
{
  gsize reach = MAX ((end - begin) / 2, 2);
  PpLine left = line_through (curve, begin - MIN (reach, n_left), begin);
  PpLine right = line_through (curve, end, end + MIN (reach, n_right));
  double width = right.middle - left.middle;
  double rise = right.mean - left.mean;
  /* The slope of a short run is mostly noise. */
  double left_bow = 2 * n_left > reach ? left.slope * width - rise : 0;
  double right_bow = 2 * n_right > reach ? rise - right.slope * width : 0;

  for (gsize i = begin; i < end; i++)
    {
      double u = ((double) i - left.middle) / width;

      double gone = u * rise + u * (1 - u) * ((1 - u) * left_bow + u * right_bow);

      curve->samples[i] = (float) (left.mean + CLAMP (gone, MIN (rise, 0), MAX (rise, 0)));
    }
}

/* An edge that sets off at full speed has a corner, which a cubic would round off. If the run after the gap
 * slows down as an exponential does, that exponential is followed back to the old level instead. */
static void
restore_corner (PpWaveform *curve, gsize begin, gsize end, gsize n_right)
{
  gsize third = MIN (end - begin, n_right) / 3;

  if (third < 2 || fabs (line_through (curve, begin - MIN (begin, third), begin).mean) > AT_REST)
    return;

  PpLine first = line_through (curve, end, end + third);
  PpLine second = line_through (curve, end + third, end + 2 * third);
  double gain = second.mean - first.mean;
  double decay = (line_through (curve, end + 2 * third, end + 3 * third).mean - second.mean) / gain;

  if (!(gain > AT_REST && gain > CLEAR_SIGMAS * second.scatter / sqrt ((double) third) && decay > 0.3
        && decay < SLOWING))
    return;
  for (gsize i = begin; i < end; i++)
    {
      double thirds = ((double) i - first.middle) / (double) third;

      curve->samples[i] = (float) fmax (first.mean + gain * (1 - pow (decay, thirds)) / (1 - decay), 0);
    }
}

void
pp_gaps_drop_spikes (PpWaveform *curve, double height)
{
  float *end = curve->samples + curve->n_samples;

  for (float *at = curve->samples; at + 2 < end; at++)
    if ((at[1] - at[0] > height && at[1] - at[2] > height)
        || (at[0] - at[1] > height && at[2] - at[1] > height))
      at[1] = NAN;
}

void
pp_gaps_bridge (PpWaveform *curve)
{
  gsize run_begin = 0;

  for (gsize begin = end_of_run (curve, 0, FALSE); begin < curve->n_samples;)
    {
      gsize end = end_of_run (curve, begin, TRUE);
      gsize next = end_of_run (curve, end, FALSE);

      if (begin > 0 && end < curve->n_samples)
        {
          bridge_gap (curve, begin, end, begin - run_begin, next - end);
          restore_corner (curve, begin, end, next - end);
        }
      else
        for (gsize i = begin; i < end; i++)
          curve->samples[i] = begin > 0 ? 1 : 0;
      run_begin = end;
      begin = next;
    }
}
