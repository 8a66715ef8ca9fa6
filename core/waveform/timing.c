#include "core/waveform/timing.h"

#include "core/waveform/crossing.h"
#include "core/waveform/levels.h"
#include "core/waveform/ripple.h"
#include "core/waveform/settling.h"

#include <math.h>

#define MIN_EDGE_SAMPLES 5.0
#define NEGLIGIBLE_SAMPLES 0.5
#define MAX_BIAS 0.01           /* of the time, from a level that has not settled */
#define MAX_CROSSING_NOISE 0.03 /* of the step: 90 % must be told from 100 % */
#define MAX_BLIND_SHARE 0.45    /* of the edge */
#define MAX_WANDER 0.012        /* of the step, RMS beyond the noise */

/* Time enough to see the waveform of any ripple. */
#define RIPPLE_SHOWS_S 0.125

/* In time constants after the 90 % crossing. By the last, an exponential's tail biases the time by 1 %. */
#define TAIL_FROM 2.0
#define TAIL_NEEDED 3.7

enum
{
  MAX_SAMPLES = 1 << 18,
  MIN_LEVEL_SAMPLES = 3,
};

/* The edge from 10 to 90 %, which decides its quality whatever thresholds are asked for. In samples. */
typedef struct
{
  double start;
  double end;
  double length;
  double start_constant; /* time constants with which it leaves the old level and nears the new */
  double end_constant;
} Outline;

typedef struct
{
  const PpWaveform *light;
  PpWaveform *fractions;
  PpCurve curve;
  PpRipple levels;
  Outline outline;
  gsize steady_from;
} Work;

static gboolean
trace_outline (Work *work)
{
  Outline *outline = &work->outline;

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

/* Makes what is now `before` and `after` on the curve its 0 and 1. */
static void
rescale (Work *work, double before, double after)
{
  double step = work->levels.level_after - work->levels.level_before;

  pp_levels_normalize (work->fractions, before, after);
  work->levels.level_after = work->levels.level_before + after * step;
  work->levels.level_before += before * step;
}

static PpWaveform
old_level (const Work *work)
{
  const Outline *outline = &work->outline;
  double end = fmax (outline->start - 1 - 3 * outline->start_constant, outline->start / 3);

  return pp_waveform_part (work->fractions, 0, MAX (pp_waveform_index (work->fractions, end), 1));
}

static PpWaveform
new_level (const Work *work)
{
  gsize n = work->fractions->n_samples;
  gsize begin =
    pp_waveform_index (work->fractions, work->outline.end + TAIL_FROM * work->outline.end_constant);

  return pp_waveform_part (work->fractions, MIN (begin, n - 1), n);
}

static double
level_noise (const Work *work, const PpWaveform *level)
{
  PpWaveform late = pp_waveform_part (level, level->n_samples / 3, level->n_samples);

  return pp_levels_block_noise (&late, (gsize) (work->outline.length / 8));
}

/* An error in a level moves the threshold near it by nine tenths of that error, and the other by a tenth.
 * There the curve moves a tenth of the step in one time constant. */
static gboolean
biases_time (const Work *work, double miss, double near_constant, double far_constant)
{
  double shift = miss * (9 * near_constant + far_constant);

  return shift > MAX_BIAS * work->outline.length && shift > NEGLIGIBLE_SAMPLES;
}

/* The means of blocks that are long enough to quiet the noise, as far as the edge allows. */
static PpWaveform *
quieted (const Work *work, const PpWaveform *part, double *sigma)
{
  double block = floor (fmax (fmin (pow (work->curve.noise / 0.002, 2), work->outline.length / 4), 1));

  *sigma = work->curve.noise / sqrt (block);
  return pp_waveform_decimate (part, MIN ((gsize) block, part->n_samples));
}

/* Where the light turned, for an edge that began while the last was still under way. */
static double
turning_level (const Work *work)
{
  PpWaveform before = pp_waveform_part (work->fractions, 0, (gsize) work->outline.start + 1);
  double sigma;
  g_autoptr (PpWaveform) blocks = quieted (work, &before, &sigma);

  return pp_levels_range (blocks).low;
}

static double
overshoot_percent (const Work *work)
{
  PpWaveform after =
    pp_waveform_part (work->fractions, (gsize) work->outline.end, work->fractions->n_samples);
  double sigma;
  g_autoptr (PpWaveform) blocks = quieted (work, &after, &sigma);
  double overshoot = pp_levels_range (blocks).high - 1;

  return overshoot > 4.5 * sigma ? 100 * overshoot : 0;
}

/* How far a level wanders beyond its noise, as it does under ripple that was not removed. */
static double
wander (const Work *work, const PpWaveform *level)
{
  gsize block = MAX (MIN ((gsize) (work->outline.length / 4), level->n_samples / 16), 1);
  g_autoptr (PpWaveform) blocks = pp_waveform_decimate (level, block);
  double noise = pp_levels_block_noise (level, 1) / sqrt ((double) block);

  return sqrt (fmax (pow (pp_levels_line (blocks).scatter, 2) - 4 * noise * noise, 0));
}

/* Whether the light was still moving smoothly the other way when the edge began. */
static gboolean
turns_cleanly (const Work *work, const PpWaveform *before)
{
  PpWaveform late = pp_waveform_part (before, before->n_samples / 2, before->n_samples);

  return pp_levels_line (before).slope < 0 && wander (work, &late) < MAX_WANDER;
}

static PpEdgeQuality
check_signal (Work *work)
{
  PpWaveform before = old_level (work);
  PpWaveform after = new_level (work);
  double length = work->outline.length;
  double blind = work->levels.blind_s * work->fractions->sample_rate_hz;

  work->curve.noise = fmax (level_noise (work, &before), level_noise (work, &after));
  if (!work->levels.from_frames && blind > 1 && blind + 1 > MAX_BLIND_SHARE * length)
    return PP_EDGE_RIPPLE;
  if (work->curve.noise / sqrt (fmax (length / 5, 1)) > MAX_CROSSING_NOISE)
    return work->levels.frequency_hz > 0 ? PP_EDGE_RIPPLE : PP_EDGE_WEAK;
  return PP_EDGE_GOOD;
}

static PpEdgeQuality
settle_levels (Work *work)
{
  const Outline *outline = &work->outline;
  PpWaveform before = old_level (work);
  PpWaveform after = new_level (work);

  if ((double) work->fractions->n_samples - outline->end < TAIL_NEEDED * outline->end_constant
      || after.n_samples < MIN_LEVEL_SAMPLES)
    return PP_EDGE_UNSETTLED;
  if (outline->start < 2 * outline->start_constant || before.n_samples < MIN_LEVEL_SAMPLES)
    return PP_EDGE_UNSETTLED_BEFORE;

  double noise_after = level_noise (work, &after);
  PpSettling settling = pp_settling_fit (&after, outline->end_constant, noise_after);
  double level_before = pp_waveform_mean (&before);
  double miss_before = pp_settling_miss (&before, level_before, level_noise (work, &before));
  double miss_after = pp_settling_miss (&after, settling.level, noise_after);
  gboolean interrupting = biases_time (work, miss_before, outline->start_constant, outline->end_constant);

  if (biases_time (work, miss_after, outline->end_constant, outline->start_constant)
      || !(settling.level > 0.5))
    return PP_EDGE_UNSETTLED;
  if (interrupting && !turns_cleanly (work, &before))
    return PP_EDGE_UNSETTLED_BEFORE;
  work->steady_from = work->fractions->n_samples - after.n_samples + settling.steady_from;
  rescale (work, interrupting ? turning_level (work) : level_before, settling.level);
  return interrupting ? PP_EDGE_INTERRUPTING : PP_EDGE_GOOD;
}

static PpEdgeQuality
check_wander (const Work *work)
{
  PpWaveform before = old_level (work);
  gsize n = work->fractions->n_samples;
  PpWaveform after = pp_waveform_part (work->fractions, (2 * work->steady_from + n) / 3, n);

  if (wander (work, &after) > MAX_WANDER)
    return (double) after.n_samples < RIPPLE_SHOWS_S * after.sample_rate_hz && work->levels.frequency_hz == 0
             ? PP_EDGE_UNSETTLED
             : PP_EDGE_RIPPLE;
  return wander (work, &before) > 2 * MAX_WANDER ? PP_EDGE_RIPPLE : PP_EDGE_GOOD;
}

/* The levels are found without the panel's own ripple, but its edge is timed as it is. */
static void
restore_frame_ripple (Work *work)
{
  pp_waveform_free (work->fractions);
  work->curve.fractions = work->fractions = pp_waveform_decimate (work->light, 1);
  pp_levels_normalize (work->fractions, work->levels.level_before, work->levels.level_after);
}

static PpEdgeQuality
time_crossings (const Work *work, PpThresholds thresholds, PpEdge *edge)
{
  double low = thresholds.low_percent / 100;
  double high = thresholds.high_percent / 100;
  double end = pp_crossing_first (&work->curve, high);
  double start = pp_crossing_last_before (&work->curve, low, end);

  if (isnan (start))
    return isnan (end) ? PP_EDGE_UNSETTLED : PP_EDGE_UNSETTLED_BEFORE;
  start = pp_crossing_refine (&work->curve, low, start, work->outline.length);
  end = pp_crossing_refine (&work->curve, high, end, work->outline.length);
  if (!(end > start))
    return PP_EDGE_WEAK;
  edge->start_s = pp_waveform_time_s (work->fractions, start);
  edge->end_s = pp_waveform_time_s (work->fractions, end);
  edge->time_ms = 1000 * (end - start) / work->fractions->sample_rate_hz;
  edge->overshoot_percent = overshoot_percent (work);
  return work->outline.length < MIN_EDGE_SAMPLES ? PP_EDGE_FEW_SAMPLES : PP_EDGE_GOOD;
}

static PpEdgeQuality
time_curve (Work *work, PpThresholds thresholds, PpEdge *edge)
{
  if (!trace_outline (work))
    return work->levels.frequency_hz > 0 ? PP_EDGE_RIPPLE : PP_EDGE_UNSETTLED;
  edge->start_s = pp_waveform_time_s (work->fractions, work->outline.start);
  edge->end_s = pp_waveform_time_s (work->fractions, work->outline.end);

  PpEdgeQuality signal = check_signal (work);
  PpEdgeQuality levels = signal == PP_EDGE_GOOD ? settle_levels (work) : signal;

  if (levels == PP_EDGE_GOOD)
    levels = check_wander (work);
  if (levels != PP_EDGE_GOOD && levels != PP_EDGE_INTERRUPTING)
    return levels;
  if (work->levels.from_frames)
    restore_frame_ripple (work);
  if (!trace_outline (work))
    return PP_EDGE_UNSETTLED;

  PpEdgeQuality crossings = time_crossings (work, thresholds, edge);

  return crossings == PP_EDGE_GOOD ? levels : crossings;
}

static double
scatter_of (const PpWaveform *fractions, gsize begin, gsize end)
{
  PpWaveform part = pp_waveform_part (fractions, begin, end);

  return pp_levels_line (&part).scatter;
}

static void
divide_ripple (Work *work, gsize calm_until, gsize calm_from)
{
  gsize n = work->light->n_samples;
  PpWaveform before = pp_waveform_part (work->light, 0, calm_until);
  PpWaveform after = pp_waveform_part (work->light, calm_from, n);

  pp_waveform_free (work->fractions);
  work->fractions = pp_ripple_divide (work->light, &before, &after, &work->levels);
  work->curve = (PpCurve){
    .fractions = work->fractions,
    .onset = calm_until / 2,
    .noise = fmax (scatter_of (work->fractions, 0, calm_until), scatter_of (work->fractions, calm_from, n)),
  };
}

/* The light moves between the two positions. */
static PpEdgeQuality
time_light (Work *work, gsize move_begin, gsize move_end, PpThresholds thresholds, PpEdge *edge)
{
  const PpWaveform *light = work->light;
  gsize n = light->n_samples;
  gsize calm_from = move_end + (n - move_end) * 2 / 5;
  PpWaveform before = pp_waveform_part (light, 0, move_begin);
  PpWaveform after = pp_waveform_part (light, calm_from, n);

  if (after.n_samples < MIN_LEVEL_SAMPLES || n - move_end < (move_end - move_begin) / 4)
    return PP_EDGE_UNSETTLED;
  if (before.n_samples < MIN_LEVEL_SAMPLES)
    return PP_EDGE_UNSETTLED_BEFORE;
  if (pp_levels_look_clipped (light, &before, &after))
    return PP_EDGE_CLIPPED;

  divide_ripple (work, move_begin, calm_from);

  PpEdgeQuality quality = time_curve (work, thresholds, edge);

  edge->level_before = work->levels.level_before;
  edge->level_after = work->levels.level_after;
  edge->ripple_hz = work->levels.frequency_hz;
  if (edge->ripple_hz > 0)
    edge->ripple_treatment = work->levels.from_frames ? PP_RIPPLE_KEPT : PP_RIPPLE_DIVIDED;
  if (isnan (edge->time_ms) && work->levels.impulses)
    return PP_EDGE_IMPULSE_TRAIN;
  /* Ripple cannot be learned from a level that is not there yet. */
  if (quality == PP_EDGE_RIPPLE && n - move_end < move_end - move_begin)
    return PP_EDGE_UNSETTLED;
  return quality;
}

/* Ripple too fast for the sampling has no waveform to find. It shows as noise that only the bright level has.
 */
static gboolean
is_chopped (const PpWaveform *light, double step)
{
  gsize n = light->n_samples;
  PpWaveform first = pp_waveform_part (light, 0, n / 4);
  PpWaveform last = pp_waveform_part (light, n - n / 4, n);
  double noises[] = { pp_levels_block_noise (&first, 1), pp_levels_block_noise (&last, 1) };
  double louder = fmax (noises[0], noises[1]);

  return louder / sqrt (fmax ((double) n / 200, 1)) > MAX_CROSSING_NOISE * fabs (step)
         && louder > 10 * fmin (noises[0], noises[1]);
}

PpTiming
pp_timing_measure (const PpWaveform *waveform, const PpStep *step, PpThresholds thresholds,
                   PpWaveform **curve)
{
  PpWaveform span = pp_waveform_part (waveform, step->begin, step->end);
  gsize block = pp_waveform_block_for (&span, MAX_SAMPLES);
  g_autoptr (PpWaveform) coarse = block > 1 ? pp_waveform_decimate (&span, block) : NULL;
  PpTiming timing = { pp_edge_refused (PP_EDGE_NO_STEP), NAN };
  Work work = { .light = coarse != NULL ? coarse : &span };

  timing.edge.rising = step->size > 0;
  timing.edge.start_s = pp_waveform_time_s (waveform, (double) step->move_begin);
  timing.edge.end_s = pp_waveform_time_s (waveform, (double) step->move_end);
  timing.edge.span_start_s = span.start_s;
  timing.edge.span_end_s = pp_waveform_time_s (waveform, (double) step->end);
  timing.edge.quality = time_light (&work, (step->move_begin - step->begin) / block,
                                    (step->move_end - step->begin) / block, thresholds, &timing.edge);
  if (!isnan (timing.edge.time_ms))
    timing.settled_s = pp_waveform_time_s (work.fractions, (double) work.steady_from);
  else if (timing.edge.quality != PP_EDGE_CLIPPED && timing.edge.ripple_hz == 0
           && is_chopped (work.light, step->size))
    timing.edge.quality = PP_EDGE_RIPPLE;
  if (curve != NULL && work.fractions != NULL)
    {
      double size = work.levels.level_after - work.levels.level_before;

      *curve = g_steal_pointer (&work.fractions);
      for (gsize i = 0; i < (*curve)->n_samples; i++)
        (*curve)->samples[i] = (float) (work.levels.level_before + (*curve)->samples[i] * size);
    }
  pp_waveform_free (work.fractions);
  return timing;
}
