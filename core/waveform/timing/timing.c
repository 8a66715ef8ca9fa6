#include "core/waveform/timing/timing.h"

#include "core/waveform/ripple/averaging.h"
#include "core/waveform/signal/clipping.h"
#include "core/waveform/signal/levels.h"
#include "core/waveform/signal/noise.h"
#include "core/waveform/timing/transit.h"

#include <math.h>

#define MIN_EDGE_SAMPLES 5.0

/* Of calm light, to learn the ripple's waveform. The new level must also show its slope. */
#define PERIODS_BEFORE 1.1
#define PERIODS_AFTER 1.6

enum
{
  MAX_SAMPLES = 1 << 18,
  MIN_BLOCKS_PER_EDGE = 10,
};

/* The levels are found without the panel's own ripple, but its edge is timed as it is. */
static void
restore_frame_ripple (PpTransit *work)
{
  pp_waveform_free (work->fractions);
  work->curve.fractions = work->fractions = pp_waveform_decimate (work->light, 1);
  pp_levels_normalize (work->fractions, work->levels.level_before, work->levels.level_after);
}

static PpEdgeQuality
time_crossings (const PpTransit *work, PpThresholds thresholds, PpEdge *edge)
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
  edge->overshoot_percent = pp_transit_overshoot_percent (work);
  return work->outline.length < MIN_EDGE_SAMPLES ? PP_EDGE_FEW_SAMPLES : PP_EDGE_GOOD;
}

static PpEdgeQuality
time_curve (PpTransit *work, PpThresholds thresholds, PpEdge *edge)
{
  if (!pp_transit_outline (work))
    return work->levels.frequency_hz > 0 ? PP_EDGE_RIPPLE : PP_EDGE_UNSETTLED;
  edge->start_s = pp_waveform_time_s (work->fractions, work->outline.start);
  edge->end_s = pp_waveform_time_s (work->fractions, work->outline.end);

  PpEdgeQuality signal = pp_transit_check_signal (work);
  PpEdgeQuality levels = signal == PP_EDGE_GOOD ? pp_transit_settle (work) : signal;

  if (levels == PP_EDGE_GOOD)
    levels = pp_transit_check_wander (work);
  if (levels != PP_EDGE_GOOD && levels != PP_EDGE_INTERRUPTING)
    return levels;
  if (work->levels.from_frames)
    restore_frame_ripple (work);
  if (!pp_transit_outline (work))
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
divide_ripple (PpTransit *work, gsize calm_until, gsize calm_from, const PpTimingOptions *options)
{
  gsize n = work->light->n_samples;
  PpWaveform before = pp_waveform_part (work->light, 0, calm_until);
  PpWaveform after = pp_waveform_part (work->light, calm_from, n);

  pp_waveform_free (work->fractions);
  work->fractions = pp_ripple_divide (work->light, &before, &after, options->ripple_hz, &work->levels);
  work->ripple_known = options->ripple_hz > 0;
  work->end_known = options->level_after != NULL;
  if (work->end_known)
    pp_transit_rescale (work, 0,
                        (*options->level_after - work->levels.level_before)
                          / (work->levels.level_after - work->levels.level_before));
  work->curve = (PpUnitStep){
    .fractions = work->fractions,
    .onset = calm_until / 2,
    .noise = fmax (scatter_of (work->fractions, 0, calm_until), scatter_of (work->fractions, calm_from, n)),
  };
}

/* The light moves between the two positions. */
static PpEdgeQuality
time_light (PpTransit *work, gsize move_begin, gsize move_end, const PpTimingOptions *options, PpEdge *edge)
{
  const PpWaveform *light = work->light;
  gsize n = light->n_samples;
  gsize calm_from = move_end + (n - move_end) * 2 / 5;
  PpWaveform before = pp_waveform_part (light, 0, move_begin);
  PpWaveform after = pp_waveform_part (light, calm_from, n);
  double period = options->ripple_hz > 0 ? light->sample_rate_hz / options->ripple_hz : 0;

  edge->ripple_hz = options->ripple_hz;
  if (after.n_samples < PP_TRANSIT_MIN_LEVEL_SAMPLES || (double) after.n_samples < PERIODS_AFTER * period)
    return PP_EDGE_UNSETTLED;
  if (before.n_samples < PP_TRANSIT_MIN_LEVEL_SAMPLES || (double) before.n_samples < PERIODS_BEFORE * period)
    return PP_EDGE_UNSETTLED_BEFORE;
  if (pp_clipping_of_step (light, &before, &after))
    return PP_EDGE_CLIPPED;

  divide_ripple (work, move_begin, calm_from, options);

  PpEdgeQuality quality = time_curve (work, options->thresholds, edge);

  edge->level_before = work->levels.level_before;
  edge->level_after = work->end_known ? *options->level_after : work->levels.level_after;
  edge->level_after_given = work->end_known;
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
  double noises[] = { pp_noise_in_blocks (&first, 1), pp_noise_in_blocks (&last, 1) };
  double louder = fmax (noises[0], noises[1]);

  return louder / sqrt (fmax ((double) n / 200, 1)) > PP_TRANSIT_MAX_NOISE * fabs (step)
         && louder > 10 * fmin (noises[0], noises[1]);
}

static PpTiming
measure_blocks (const PpWaveform *waveform, const PpStep *step, gsize block, const PpTimingOptions *options,
                PpWaveform **curve)
{
  PpWaveform span = pp_waveform_part (waveform, step->begin, step->end);
  g_autoptr (PpWaveform) coarse = block > 1 ? pp_waveform_decimate (&span, block) : NULL;
  PpTiming timing = { pp_edge_refused (PP_EDGE_NO_STEP), NAN };
  PpTransit work = { .light = coarse != NULL ? coarse : &span };

  timing.edge.rising = step->size > 0;
  timing.edge.start_s = pp_waveform_time_s (waveform, (double) step->move_begin);
  timing.edge.end_s = pp_waveform_time_s (waveform, (double) step->move_end);
  timing.edge.span_start_s = span.start_s;
  timing.edge.span_end_s = pp_waveform_time_s (waveform, (double) step->end);
  timing.edge.quality = time_light (&work, (step->move_begin - step->begin) / block,
                                    (step->move_end - step->begin) / block, options, &timing.edge);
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

/* Ripple of many periods to an edge has too few samples in each to be divided by, and need not be. Returns
 * FALSE if this is not such ripple. */
static gboolean
measure_averaged (const PpWaveform *waveform, const PpStep *step, const PpTimingOptions *options,
                  PpTiming *timing, PpWaveform **curve)
{
  PpWaveform span = pp_waveform_part (waveform, step->begin, step->end);
  PpWaveform before = pp_waveform_part (waveform, step->begin, step->move_begin);
  PpWaveform after = pp_waveform_part (waveform, step->move_end, step->end);
  double longest = (double) (step->move_end - step->move_begin) / (2 * MIN_BLOCKS_PER_EDGE);
  double ripple_hz;
  gsize block = pp_ripple_find_block (&span, step->size, longest, &ripple_hz);

  if (block == 0 || MIN (before.n_samples, after.n_samples) < block
      || pp_clipping_of_step (&span, &before, &after))
    return FALSE;
  *timing = measure_blocks (waveform, step, block,
                            &(PpTimingOptions){ options->thresholds, 0, options->level_after }, curve);
  timing->edge.ripple_hz = ripple_hz;
  timing->edge.ripple_treatment = PP_RIPPLE_AVERAGED;
  return !(timing->edge.time_ms / 1000 * span.sample_rate_hz < MIN_BLOCKS_PER_EDGE * (double) block);
}

PpTiming
pp_timing_measure (const PpWaveform *waveform, const PpStep *step, const PpTimingOptions *options,
                   PpWaveform **curve)
{
  PpWaveform span = pp_waveform_part (waveform, step->begin, step->end);
  PpTiming timing;

  if (measure_averaged (waveform, step, options, &timing, curve))
    return timing;
  if (curve != NULL)
    g_clear_pointer (curve, pp_waveform_free);
  return measure_blocks (waveform, step, pp_waveform_block_for (&span, MAX_SAMPLES), options, curve);
}
