#include "core/waveform/timing/transit.h"

#include "core/waveform/signal/levels.h"
#include "core/waveform/signal/noise.h"
#include "core/waveform/timing/tail.h"

#include <math.h>

#define NEGLIGIBLE_SAMPLES 0.5
#define MAX_BIAS 0.01        /* of the time, from a level that has not settled */
#define MAX_BLIND_SHARE 0.33 /* of the edge */

/* Of the step. */
#define MAX_WANDER 0.012 /* RMS beyond the noise */
#define QUIET 0.002
#define MAX_TOOTH 0.06
#define MAX_JUMP 0.015
#define MAX_TO_GO 0.0125 /* of a tail whose end is foreseen */
#define KNOWN_TO_GO 0.06 /* of a tail whose end is known */

#define JUMPS_PER_EDGE 80.0

/* Time enough to see the waveform of any ripple. */
#define RIPPLE_SHOWS_S 0.125

/* In time constants after the 90 % crossing. By the last, an exponential's tail biases the time by 1 %. */
#define TAIL_FROM 2.0
#define TAIL_NEEDED 3.7

gboolean
pp_transit_outline (PpTransit *work)
{
  PpOutline *outline = &work->outline;

  outline->end = pp_crossing_first (&work->curve, 0.9);
  outline->start = pp_crossing_last_before (&work->curve, 0.1, outline->end);
  outline->length = outline->end - outline->start;
  outline->end_constant =
    fmax ((outline->end - pp_crossing_last_before (&work->curve, 0.8, outline->end)) / G_LN2,
          0.05 * outline->length);
  outline->start_constant =
    fmax ((pp_crossing_last_before (&work->curve, 0.2, outline->end) - outline->start) / G_LN2,
          0.05 * outline->length);
  return outline->length > 0;
}

void
pp_transit_rescale (PpTransit *work, double before, double after)
{
  double step = work->levels.level_after - work->levels.level_before;

  pp_levels_normalize (work->fractions, before, after);
  work->levels.level_after = work->levels.level_before + after * step;
  work->levels.level_before += before * step;
}

/* It keeps clear of the edge's foot, and further where there is room. */
static PpWaveform
old_level (const PpTransit *work)
{
  const PpOutline *outline = &work->outline;
  double foot = outline->start - 1 - 3 * outline->start_constant;
  double end = fmax (fmax (foot - 3 * outline->start_constant, 0.7 * foot), outline->start / 3);

  return pp_waveform_part (work->fractions, 0, MAX (pp_waveform_index (work->fractions, end), 1));
}

/* At least the last sample. */
static PpWaveform
from_position (const PpTransit *work, double position)
{
  gsize n = work->fractions->n_samples;

  return pp_waveform_part (work->fractions, MIN (pp_waveform_index (work->fractions, position), n - 1), n);
}

static PpWaveform
new_level (const PpTransit *work)
{
  return from_position (work, work->outline.end + TAIL_FROM * work->outline.end_constant);
}

static double
level_noise (const PpTransit *work, const PpWaveform *level)
{
  PpWaveform late = pp_waveform_part (level, level->n_samples / 3, level->n_samples);

  return pp_noise_in_blocks (&late, (gsize) (work->outline.length / 8));
}

/* An error in a level moves the threshold near it by nine tenths of that error, and the other by a tenth.
 * There the curve moves a tenth of the step in one time constant. */
static gboolean
biases_time (const PpTransit *work, double miss, double near_constant, double far_constant)
{
  double shift = miss * (9 * near_constant + far_constant);

  return shift > MAX_BIAS * work->outline.length && shift > NEGLIGIBLE_SAMPLES;
}

/* The means of blocks that are long enough to quiet the noise, as far as the edge allows. */
static PpWaveform *
quieted (const PpTransit *work, const PpWaveform *part, double wanted_sigma, double *sigma)
{
  double block = floor (fmax (fmin (pow (work->curve.noise / wanted_sigma, 2), work->outline.length / 4), 1));

  *sigma = work->curve.noise / sqrt (block);
  return pp_waveform_decimate (part, MIN ((gsize) block, part->n_samples));
}

/* Where the light turned, for an edge that began while the last was still under way. */
static double
turning_level (const PpTransit *work)
{
  PpWaveform before = pp_waveform_part (work->fractions, 0, (gsize) work->outline.start + 1);
  double sigma;
  g_autoptr (PpWaveform) blocks = quieted (work, &before, QUIET, &sigma);

  return pp_levels_range (blocks).low;
}

double
pp_transit_overshoot_percent (const PpTransit *work)
{
  PpWaveform after =
    pp_waveform_part (work->fractions, (gsize) work->outline.end, work->fractions->n_samples);
  double sigma;
  g_autoptr (PpWaveform) blocks = quieted (work, &after, QUIET, &sigma);
  double overshoot = pp_levels_range (blocks).high - 1;

  return overshoot > 4.5 * sigma ? 100 * overshoot : 0;
}

/* How far a level wanders beyond its noise, as it does under ripple that was not removed. */
static double
wander (const PpTransit *work, const PpWaveform *level)
{
  gsize block = MAX (MIN ((gsize) (work->outline.length / 4), level->n_samples / 16), 1);
  g_autoptr (PpWaveform) blocks = pp_waveform_decimate (level, block);
  double noise = pp_noise_in_blocks (level, 1) / sqrt ((double) block);

  return sqrt (fmax (pow (pp_levels_line (blocks).scatter, 2) - 4 * noise * noise, 0));
}

/* Whether the light was still moving smoothly the other way when the edge began. */
static gboolean
turns_cleanly (const PpTransit *work, const PpWaveform *before)
{
  PpWaveform late = pp_waveform_part (before, before->n_samples / 2, before->n_samples);

  return pp_levels_line (before).slope < 0 && wander (work, &late) < MAX_WANDER;
}

PpEdgeQuality
pp_transit_check_signal (PpTransit *work)
{
  PpWaveform before = old_level (work);
  PpWaveform after = new_level (work);
  double length = work->outline.length;
  double blind = work->levels.blind_s * work->fractions->sample_rate_hz;

  work->curve.noise = fmax (level_noise (work, &before), level_noise (work, &after));
  if (!work->levels.from_frames && blind > 1 && blind + 1 > MAX_BLIND_SHARE * length)
    return PP_EDGE_RIPPLE;
  if (work->curve.noise / sqrt (fmax (length / 5, 1)) > PP_TRANSIT_MAX_NOISE)
    return work->levels.frequency_hz > 0 ? PP_EDGE_RIPPLE : PP_EDGE_WEAK;
  return PP_EDGE_GOOD;
}

/* These three find the new level, or return FALSE. This one needs the light to have all but stopped. */
static gboolean
see_end (const PpTransit *work, PpEndLevel *end)
{
  const PpOutline *outline = &work->outline;
  PpWaveform after = new_level (work);

  if ((double) work->fractions->n_samples - outline->end < TAIL_NEEDED * outline->end_constant
      || after.n_samples < PP_TRANSIT_MIN_LEVEL_SAMPLES)
    return FALSE;

  double noise = level_noise (work, &after);

  *end = pp_tail_fit (&after, outline->end_constant, noise);
  end->steady_from += work->fractions->n_samples - after.n_samples;
  return end->level > 0.5
         && !biases_time (work, pp_tail_miss (&after, end->level, noise), outline->end_constant,
                          outline->start_constant);
}

static gboolean
foresee_end (const PpTransit *work, PpEndLevel *end)
{
  const PpOutline *outline = &work->outline;
  PpWaveform tail = from_position (work, outline->end);
  PpForecast forecast;

  if (!pp_tail_forecast (&tail, level_noise (work, &tail), &forecast))
    return FALSE;
  *end = (PpEndLevel){ forecast.level, work->fractions->n_samples - tail.n_samples / 3 };
  return forecast.to_go < MAX_TO_GO
         && !biases_time (work, forecast.doubt, outline->end_constant, outline->start_constant);
}

static gboolean
confirm_end (const PpTransit *work, PpEndLevel *end)
{
  PpWaveform tail = from_position (work, work->outline.end);
  PpWaveform last = pp_waveform_part (&tail, tail.n_samples * 7 / 8, tail.n_samples);
  double to_go = 1 - pp_waveform_mean (&last);
  double past = -to_go - 3 * work->curve.noise / sqrt ((double) last.n_samples);

  *end = (PpEndLevel){ 1, work->fractions->n_samples - last.n_samples };
  return to_go < KNOWN_TO_GO
         && !biases_time (work, past, work->outline.end_constant, work->outline.start_constant);
}

/* Where the edge before has not quite died away, this one sets off from the latest light. `miss` receives how
 * far that is from settled. */
static double
starting_level (const PpTransit *work, const PpWaveform *before, double *miss)
{
  double noise = level_noise (work, before);
  double level = pp_waveform_mean (before);

  if (pp_tail_miss (before, level, noise) > 0)
    level = pp_levels_mean (before, before->n_samples * 3 / 4, before->n_samples);
  *miss = pp_tail_miss (before, level, noise);
  return level;
}

static gboolean
shows_old_level (const PpTransit *work)
{
  return work->outline.start >= 2 * work->outline.start_constant
         && old_level (work).n_samples >= PP_TRANSIT_MIN_LEVEL_SAMPLES;
}

PpEdgeQuality
pp_transit_settle (PpTransit *work)
{
  const PpOutline *outline = &work->outline;
  PpWaveform before = old_level (work);
  PpEndLevel end;
  double miss;

  if (work->end_known ? !confirm_end (work, &end) : !see_end (work, &end) && !foresee_end (work, &end))
    return PP_EDGE_UNSETTLED;
  if (!shows_old_level (work))
    return PP_EDGE_UNSETTLED_BEFORE;

  double level = starting_level (work, &before, &miss);
  gboolean interrupting = biases_time (work, miss, outline->start_constant, outline->end_constant);

  if (interrupting && !turns_cleanly (work, &before))
    return PP_EDGE_UNSETTLED_BEFORE;
  work->steady_from = end.steady_from;
  pp_transit_rescale (work, interrupting ? turning_level (work) : level, end.level);
  if (!pp_transit_outline (work) || !shows_old_level (work))
    return PP_EDGE_UNSETTLED_BEFORE;
  return interrupting ? PP_EDGE_INTERRUPTING : PP_EDGE_GOOD;
}

/* Ripple that was missed leaves teeth in the edge, and the capture may end on the top of one. */
static gboolean
has_teeth (const PpTransit *work)
{
  PpWaveform rise = pp_waveform_part (work->fractions, 0, (gsize) work->outline.end + 1);
  double sigma;
  g_autoptr (PpWaveform) blocks = quieted (work, &rise, MAX_TOOTH / 12, &sigma);

  return pp_levels_largest_drop (blocks, 1) > MAX_TOOTH + 5 * sigma;
}

/* A backlight switches far faster than a liquid crystal turns, so one switching shows that there is ripple.
 */
static gboolean
has_jump (const PpTransit *work)
{
  gsize block = (gsize) (work->outline.length / JUMPS_PER_EDGE);

  if (block == 0 || work->ripple_known)
    return FALSE;

  g_autoptr (PpWaveform) blocks = pp_waveform_decimate (work->fractions, block);
  gsize n = blocks->n_samples;
  PpWaveform first = pp_waveform_part (blocks, 0, n / 3);
  PpWaveform last = pp_waveform_part (blocks, n - n / 3, n);
  double limit = MAX_JUMP + 10 * fmax (pp_noise_white (&first), pp_noise_white (&last));

  for (const float *at = blocks->samples; at + 6 < blocks->samples + n; at++)
    {
      double earlier = at[2] - at[0];
      double change = at[4] - at[2];
      double later = at[6] - at[4];

      if (change > MAX (earlier, later) + limit || change < MIN (earlier, later) - limit)
        return TRUE;
    }
  return FALSE;
}

PpEdgeQuality
pp_transit_check_wander (const PpTransit *work)
{
  PpWaveform before = old_level (work);
  gsize n = work->fractions->n_samples;
  PpWaveform after = pp_waveform_part (work->fractions, (2 * work->steady_from + n) / 3, n);

  if (wander (work, &after) > MAX_WANDER)
    return (double) after.n_samples < RIPPLE_SHOWS_S * after.sample_rate_hz && work->levels.frequency_hz == 0
             ? PP_EDGE_UNSETTLED
             : PP_EDGE_RIPPLE;
  if (wander (work, &before) > 2 * MAX_WANDER)
    return PP_EDGE_RIPPLE;

  gboolean is_short = (double) n - work->outline.end < RIPPLE_SHOWS_S / 2 * after.sample_rate_hz;

  return is_short && (has_teeth (work) || has_jump (work)) ? PP_EDGE_UNSETTLED : PP_EDGE_GOOD;
}
