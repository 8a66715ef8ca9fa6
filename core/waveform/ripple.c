#include "core/waveform/ripple.h"

#include "core/waveform/fold.h"
#include "core/waveform/gaps.h"
#include "core/waveform/levels.h"
#include "core/waveform/spectrum.h"

#include <gsl/gsl_statistics_double.h>
#include <math.h>

#define LOWEST_RIPPLE_HZ 20.0
#define MIN_PERIODS 2.0
#define FASTEST_FRAME_HZ 146.0
#define MIN_LOCKED_PERIOD 7.5 /* samples */
#define IMPULSE_DUTY 0.22

/* Fractions of the step. */
#define NEGLIGIBLE_RIPPLE 0.002
#define MAX_BIN_NOISE 0.02
#define NEGLIGIBLE_MISFIT 0.03

#define SHALLOW_RIPPLE 0.04 /* RMS */
#define TOLERABLE_NOISE 0.06

/* Of the step where the backlight is brightest. */
#define DIM_GAIN 0.3
#define DARK_GAIN 0.03

/* Of the ripple's swing. */
#define SUDDEN_SHARE 0.2
#define ONE_SAMPLE_SHARE 0.85

#define UNLIKE_RIPPLE 0.2 /* the power in which two levels' ripples differ, over that which they share */
#define BLACK_SHARE 0.02  /* of the brighter level: too dark to show what kind of ripple it has */

enum
{
  MIN_SAMPLES = 16,
  MAX_SPECTRUM_SAMPLES = 32768,
  N_PHASES = PP_FOLD_MAX_BINS,
  MISFIT_MARGIN = 4, /* phases, for the error of the frequency */
};

typedef struct
{
  PpFold before;
  PpFold after;
  double shift; /* from the phase of `before`, which is the model's, to that of `after` */

  gboolean blind[N_PHASES];
  gboolean lags;
} Model;

typedef struct
{
  double before;
  double after;
} Light;

static Light
light_at (const Model *model, double phase)
{
  return (Light){ pp_fold_value (&model->before, phase),
                  pp_fold_value (&model->after, pp_fold_advance (phase, model->shift)) };
}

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
      g_autoptr (PpSpectrum) spectrum = pp_spectrum_new (coarse, MIN_PERIODS);
      PpTone tone = pp_spectrum_fundamental (spectrum, LOWEST_RIPPLE_HZ / coarse->sample_rate_hz);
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
  double noise = pp_levels_white_noise (level);
  double samples_per_bin = fmax (4, pow (noise / (MAX_BIN_NOISE * step), 2));
  double n_bins = fmax (fmin ((double) level->n_samples / samples_per_bin, PP_FOLD_MAX_BINS), 32);

  pp_fold_init (fold, level, frequency_hz, (gsize) n_bins);

  /* A fold of noise alone would only add noise. */
  if (fold->variance * (double) level->n_samples < 1.5 * n_bins * noise * noise
      && fold->variance < 0.5 * pow (pp_levels_line (level).scatter, 2))
    pp_fold_init (fold, level, frequency_hz, 1);
}

/* That of a square wave of the same power. */
static double
swing_of (const Model *model)
{
  return 2 * sqrt (fmax (model->before.variance, model->after.variance));
}

static void
blind_around (Model *model, int bin, int margin)
{
  for (int near = -margin; near <= margin; near++)
    model->blind[(bin + near + N_PHASES) % N_PHASES] = TRUE;
}

/* Sampling that is locked to the ripple fits a sharp switching perfectly on both levels, and may yet put a
 * sample on its wrong side in between. A switching is `share` of the swing within `reach` phases each way.
 * Returns whether there is one. */
static gboolean
blind_switchings (Model *model, double step, int reach, double share)
{
  double limit = fmax (NEGLIGIBLE_MISFIT * step, share * swing_of (model));
  gboolean found = FALSE;

  for (int bin = 0; bin < N_PHASES; bin++)
    {
      Light early = light_at (model, (double) ((bin + N_PHASES - reach) % N_PHASES) / N_PHASES);
      Light late = light_at (model, (double) ((bin + reach) % N_PHASES) / N_PHASES);

      if (fmax (fabs (late.before - early.before), fabs (late.after - early.after)) > limit)
        {
          blind_around (model, bin, reach + MISFIT_MARGIN);
          found = TRUE;
        }
    }
  return found;
}

/* With a whole number of samples in a period, a switching is placed no better than between two of them.
 * Returns whether that leaves too few to see by. */
static gboolean
blind_locked_samples (Model *model, double period, double n_periods, double step)
{
  if (fabs (period - round (period)) * n_periods > 1)
    return FALSE;
  return blind_switchings (model, step, (int) ceil (N_PHASES / period / 2), ONE_SAMPLE_SHARE)
         && period < MIN_LOCKED_PERIOD;
}

/* Where the backlight switches, a small error of phase is a large error of light. Returns the usual error. */
static double
blind_misfits (Model *model, const PpFold *fold, const PpWaveform *level, double step)
{
  double squares[N_PHASES] = { 0 };
  double counts[N_PHASES] = { 0 };
  double misfits[N_PHASES];
  gsize n_filled = 0;
  double turn = fold->frequency_hz / level->sample_rate_hz;
  double phase = 0;
  double shared_phase = pp_fold_phase (&model->before, level->start_s);

  for (gsize i = 0; i < level->n_samples; i++)
    {
      double misfit = level->samples[i] - pp_fold_value (fold, phase);

      squares[(int) (shared_phase * N_PHASES)] += misfit * misfit;
      counts[(int) (shared_phase * N_PHASES)]++;
      phase = pp_fold_advance (phase, turn);
      shared_phase = pp_fold_advance (shared_phase, turn);
    }
  for (int bin = 0; bin < N_PHASES; bin++)
    if (counts[bin] > 0)
      misfits[n_filled++] = squares[bin] = sqrt (squares[bin] / counts[bin]);

  double usual = pp_levels_sigma_from_sizes (misfits, n_filled);
  double limit = fmax (NEGLIGIBLE_MISFIT * step, 2.5 * usual);

  for (int bin = 0; bin < N_PHASES; bin++)
    if (squares[bin] > limit)
      blind_around (model, bin, MISFIT_MARGIN);
  return usual;
}

/* Whether the light dies away through the dim part of each period, where a backlight would switch. A slow
 * sensor or phosphor does that, and what it shows then is the last flash and not the panel. */
static gboolean
fades_slowly (const double *gains, double bright)
{
  double dim[N_PHASES];
  gsize n = 0;

  for (int bin = 0; bin < N_PHASES; bin++)
    if (gains[bin] < 0.5 * bright)
      dim[n++] = gains[bin];
  return n > N_PHASES / 4
         && gsl_stats_select (dim, 1, n, n * 3 / 4) - gsl_stats_select (dim, 1, n, n / 4) > 0.1 * bright;
}

/* `noise` is a fraction of the step. Returns the share of the period for which the backlight is on. */
static double
blind_dark_phases (Model *model, double noise)
{
  double gains[N_PHASES];
  double sorted[N_PHASES];

  for (int bin = 0; bin < N_PHASES; bin++)
    {
      Light light = light_at (model, (bin + 0.5) / N_PHASES);

      sorted[bin] = gains[bin] = (light.after - light.before) / (model->after.mean - model->before.mean);
    }

  /* The very highest may be a misfit. */
  double bright = gsl_stats_select (sorted, 1, N_PHASES, N_PHASES - N_PHASES / 20);
  double least = CLAMP (noise / TOLERABLE_NOISE, DARK_GAIN * bright, DIM_GAIN * bright);

  for (int bin = 0; bin < N_PHASES; bin++)
    model->blind[bin] |= !(gains[bin] > least);
  model->lags = fades_slowly (gains, bright);
  return 1 / bright;
}

/* A backlight dims both levels in proportion. The dip that a panel shows in every frame differs from gray to
 * gray, and the edge is no multiple of it. */
static gboolean
is_frame_ripple (const Model *model, double step)
{
  const PpFold *bright =
    fabs (model->after.mean) > fabs (model->before.mean) ? &model->after : &model->before;
  double dim_share = model->before.mean * model->after.mean / (bright->mean * bright->mean);
  double difference = 0;
  double common = 0;

  if (bright->frequency_hz > FASTEST_FRAME_HZ || !(dim_share > BLACK_SHARE)
      || swing_of (model) / 2 > SHALLOW_RIPPLE * step)
    return FALSE;
  for (int bin = 0; bin < N_PHASES; bin++)
    {
      Light light = light_at (model, (bin + 0.5) / N_PHASES);

      double before = light.before / model->before.mean - 1;
      double after = light.after / model->after.mean - 1;

      difference += (before - after) * (before - after);
      common += before * after;
    }
  return difference > UNLIKE_RIPPLE * common;
}

static double
longest_blind_phase (const Model *model)
{
  int longest = model->lags ? N_PHASES : 0;

  for (int bin = 0, run = 0; bin < 2 * N_PHASES; bin++)
    {
      run = model->blind[bin % N_PHASES] ? run + 1 : 0;
      longest = MAX (longest, run);
    }
  return (double) longest / N_PHASES;
}

static void
fit_model (Model *model, const PpWaveform *before, const PpWaveform *after, double guess_hz, gboolean exact,
           PpRipple *ripple)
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
  blind_switchings (model, step, 1, SUDDEN_SHARE);

  gboolean hidden =
    blind_locked_samples (model, before->sample_rate_hz / frequency_hz, longest_s * frequency_hz, step);
  double noise_before = blind_misfits (model, &model->before, flat_before, step);
  double noise_after = blind_misfits (model, &model->after, flat_after, step);
  double duty = blind_dark_phases (model, fmax (noise_before, noise_after) / step);

  *ripple = (PpRipple){
    .level_before = model->before.mean,
    .level_after = model->after.mean,
    .frequency_hz = frequency_hz,
    /* Less than a period does not show the ripple's waveform. */
    .blind_s =
      shortest_s * frequency_hz < 1 || hidden ? INFINITY : longest_blind_phase (model) / frequency_hz,
    .impulses = duty < IMPULSE_DUTY,
    .from_frames = is_frame_ripple (model, step),
  };
}

/* Blind samples become NAN. */
static void
divide (PpWaveform *curve, const Model *model)
{
  double turn = model->before.frequency_hz / curve->sample_rate_hz;
  double phase = pp_fold_phase (&model->before, curve->start_s);

  for (gsize i = 0; i < curve->n_samples; i++)
    {
      Light light = light_at (model, phase);
      float fraction = (float) (curve->samples[i] - light.before) / (float) (light.after - light.before);

      curve->samples[i] = model->blind[(int) (phase * N_PHASES)] || !isfinite (fraction) ? NAN : fraction;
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

  Model model = { 0 };

  fit_model (&model, before, after, guess_hz, known_hz > 0, ripple);
  divide (curve, &model);
  /* A sample on the wrong side of a switching would pass for the end of the edge. */
  if (swing_of (&model) / 2 > SHALLOW_RIPPLE * step)
    pp_gaps_drop_spikes (curve, swing_of (&model) / 3 / step);
  pp_gaps_bridge (curve);
  return curve;
}
