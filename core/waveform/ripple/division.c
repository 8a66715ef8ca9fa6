#include "core/waveform/ripple/division.h"

#include "core/waveform/ripple/gaps.h"
#include "core/waveform/ripple/model.h"
#include "core/waveform/signal/levels.h"
#include "core/waveform/signal/noise.h"
#include "core/waveform/signal/tones.h"

#include <math.h>

#define LOWEST_RIPPLE_HZ 20.0
#define MIN_PERIODS 2.0
#define FASTEST_FRAME_HZ 146.0
#define IMPULSE_DUTY 0.22

/* Fractions of the step. */
#define NEGLIGIBLE_RIPPLE 0.002
#define MAX_BIN_NOISE 0.02
#define SHALLOW_RIPPLE 0.04 /* RMS */

#define UNLIKE_RIPPLE 0.2 /* the power in which two levels' ripples differ, over that which they share */
#define BLACK_SHARE 0.02  /* of the brighter level: too dark to show what kind of ripple it has */

enum
{
  MIN_SAMPLES = 16,
  MAX_SPECTRUM_SAMPLES = 32768,
};

/* Returns 0 when neither level has ripple that matters. */
static double
guess_frequency_hz (const PpWaveform *before, const PpWaveform *after, double step)
{
  const PpWaveform levels[] = { *before, *after };
  double best_hz = 0;
  double best_evidence = 0;

  for (gsize i = 0; i < G_N_ELEMENTS (levels); i++)
    {
      if (levels[i].n_samples < MIN_SAMPLES || pp_levels_line (&levels[i]).scatter < NEGLIGIBLE_RIPPLE * step)
        continue;

      g_autoptr (PpWaveform) coarse =
        pp_waveform_decimate (&levels[i], pp_waveform_block_for (&levels[i], MAX_SPECTRUM_SAMPLES));
      g_autoptr (PpTones) spectrum = pp_tones_new (coarse, MIN_PERIODS);
      PpTone tone = pp_tones_fundamental (spectrum, LOWEST_RIPPLE_HZ / coarse->sample_rate_hz);
      double evidence = tone.amplitude * (double) levels[i].n_samples;

      if (tone.amplitude > NEGLIGIBLE_RIPPLE * step && evidence > best_evidence)
        {
          best_evidence = evidence;
          best_hz = tone.frequency * coarse->sample_rate_hz;
        }
    }
  return best_hz;
}

/* A level without what is left of the edge's slope, which would fold into a false sawtooth. */
static PpWaveform *
without_slope (const PpWaveform *level, double frequency_hz)
{
  PpWaveform *flat = pp_waveform_decimate (level, 1);
  gsize n = level->n_samples;
  double period = level->sample_rate_hz / frequency_hz;
  double apart = floor ((double) n / period * 2 / 3);

  if (apart < 1 || (double) n < (apart + 0.5) * period)
    return flat;

  /* Samples that lie whole periods apart differ by the slope alone. */
  gsize lag = (gsize) lround (apart * period);
  double slope = (pp_levels_mean (level, lag, n) - pp_levels_mean (level, 0, n - lag)) / (double) lag;

  for (gsize i = 0; i < n; i++)
    flat->samples[i] -= (float) (slope * ((double) i - (double) (n - 1) / 2));
  return flat;
}

static void
fold_level (PpFold *fold, const PpWaveform *level, double frequency_hz, double step)
{
  double noise = pp_noise_white (level);
  double samples_per_bin = fmax (4, pow (noise / (MAX_BIN_NOISE * step), 2));
  double n_bins = fmax (fmin ((double) level->n_samples / samples_per_bin, PP_FOLD_MAX_BINS), 32);

  pp_fold_init (fold, level, frequency_hz, (gsize) n_bins);

  /* A fold of noise alone would only add noise. */
  if (fold->variance * (double) level->n_samples < 1.5 * n_bins * noise * noise
      && fold->variance < 0.5 * pow (pp_levels_line (level).scatter, 2))
    pp_fold_init (fold, level, frequency_hz, 1);
}

/* A backlight dims both levels in proportion. The dip that a panel shows in every frame differs from gray to
 * gray, and the edge is no multiple of it. */
static gboolean
is_frame_ripple (const PpRippleModel *model, double step)
{
  const PpFold *bright =
    fabs (model->after.mean) > fabs (model->before.mean) ? &model->after : &model->before;
  double dim_share = model->before.mean * model->after.mean / (bright->mean * bright->mean);
  double difference = 0;
  double common = 0;

  if (bright->frequency_hz > FASTEST_FRAME_HZ || !(dim_share > BLACK_SHARE)
      || pp_ripple_model_swing (model) / 2 > SHALLOW_RIPPLE * step)
    return FALSE;
  for (int bin = 0; bin < PP_RIPPLE_PHASES; bin++)
    {
      PpRippleLight light = pp_ripple_model_light (model, (bin + 0.5) / PP_RIPPLE_PHASES);

      double before = light.before / model->before.mean - 1;
      double after = light.after / model->after.mean - 1;

      difference += (before - after) * (before - after);
      common += before * after;
    }
  return difference > UNLIKE_RIPPLE * common;
}

static void
fit_model (PpRippleModel *model, const PpWaveform *before, const PpWaveform *after, double guess_hz,
           gboolean exact, PpRipple *ripple)
{
  g_autoptr (PpWaveform) flat_before = without_slope (before, guess_hz);
  g_autoptr (PpWaveform) flat_after = without_slope (after, guess_hz);
  const PpWaveform levels[] = { *flat_before, *flat_after };
  double step = fabs (ripple->level_after - ripple->level_before);
  double longest_s = (double) MAX (before->n_samples, after->n_samples) / before->sample_rate_hz;
  double shortest_s = (double) MIN (before->n_samples, after->n_samples) / before->sample_rate_hz;
  double frequency_hz =
    exact ? guess_hz : pp_fold_refine_frequency (levels, G_N_ELEMENTS (levels), guess_hz, 0.2 / longest_s);

  fold_level (&model->before, flat_before, frequency_hz, step);
  fold_level (&model->after, flat_after, frequency_hz, step);
  model->shift = pp_fold_phase (&model->after, model->before.zero_s);

  PpBlindness blindness = pp_ripple_model_find_blind_phases (model, flat_before, flat_after, step);

  *ripple = (PpRipple){
    .level_before = model->before.mean,
    .level_after = model->after.mean,
    .frequency_hz = frequency_hz,
    /* Less than a period does not show the ripple's waveform. */
    .blind_s = shortest_s * frequency_hz < 1 ? INFINITY : blindness.longest / frequency_hz,
    .impulses = blindness.duty < IMPULSE_DUTY,
    .from_frames = is_frame_ripple (model, step),
  };
}

/* Blind samples become NAN. */
static void
divide (PpWaveform *curve, const PpRippleModel *model)
{
  double turn = model->before.frequency_hz / curve->sample_rate_hz;
  double phase = pp_fold_phase (&model->before, curve->start_s);

  for (gsize i = 0; i < curve->n_samples; i++)
    {
      PpRippleLight light = pp_ripple_model_light (model, phase);
      float fraction = (float) (curve->samples[i] - light.before) / (float) (light.after - light.before);

      curve->samples[i] =
        model->blind[(int) (phase * PP_RIPPLE_PHASES)] || !isfinite (fraction) ? NAN : fraction;
      phase = pp_fold_advance (phase, turn);
    }
}

PpWaveform *
pp_ripple_divide (const PpWaveform *light, const PpWaveform *before, const PpWaveform *after, double known_hz,
                  PpRipple *ripple)
{
  *ripple = (PpRipple){ .level_before = pp_waveform_mean (before), .level_after = pp_waveform_mean (after) };

  PpWaveform *curve = pp_waveform_decimate (light, 1);
  double step = fabs (ripple->level_after - ripple->level_before);
  double guess_hz = known_hz > 0 ? known_hz : guess_frequency_hz (before, after, step);

  if (step == 0 || guess_hz == 0)
    {
      pp_levels_normalize (curve, ripple->level_before, ripple->level_after);
      return curve;
    }

  PpRippleModel model = { 0 };

  fit_model (&model, before, after, guess_hz, known_hz > 0, ripple);
  divide (curve, &model);
  /* A sample on the wrong side of a switching would pass for the end of the edge. */
  if (pp_ripple_model_swing (&model) / 2 > SHALLOW_RIPPLE * step)
    pp_gaps_drop_spikes (curve, pp_ripple_model_swing (&model) / 3 / step);
  pp_gaps_bridge (curve);
  return curve;
}
