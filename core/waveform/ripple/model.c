#include "core/waveform/ripple/model.h"

#include "core/waveform/signal/noise.h"

#include <gsl/gsl_statistics_double.h>
#include <math.h>

#define MIN_LOCKED_PERIOD 7.5 /* samples */
#define MISFIT_MARGIN 4       /* phases, for the error of the frequency */

/* Of the step. */
#define NEGLIGIBLE_MISFIT 0.03
#define TOLERABLE_NOISE 0.06

/* Of the step where the backlight is brightest. */
#define DIM_GAIN 0.3
#define DARK_GAIN 0.03

/* Of the ripple's swing. */
#define SUDDEN_SHARE 0.2
#define ONE_SAMPLE_SHARE 0.85

double
pp_ripple_model_swing (const PpRippleModel *model)
{
  return 2 * sqrt (fmax (model->before.variance, model->after.variance));
}

static void
blind_around (PpRippleModel *model, int bin, int margin)
{
  for (int near = -margin; near <= margin; near++)
    model->blind[(bin + near + PP_RIPPLE_PHASES) % PP_RIPPLE_PHASES] = TRUE;
}

/* Sampling that is locked to the ripple fits a sharp switching perfectly on both levels, and may yet put a
 * sample on its wrong side in between. A switching is `share` of the swing within `reach` phases each way.
 * Returns whether there is one. */
static gboolean
blind_switchings (PpRippleModel *model, double step, int reach, double share)
{
  double limit = fmax (NEGLIGIBLE_MISFIT * step, share * pp_ripple_model_swing (model));
  gboolean found = FALSE;

  for (int bin = 0; bin < PP_RIPPLE_PHASES; bin++)
    {
      PpRippleLight early = pp_ripple_model_light (
        model, (double) ((bin + PP_RIPPLE_PHASES - reach) % PP_RIPPLE_PHASES) / PP_RIPPLE_PHASES);
      PpRippleLight late =
        pp_ripple_model_light (model, (double) ((bin + reach) % PP_RIPPLE_PHASES) / PP_RIPPLE_PHASES);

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
blind_locked_samples (PpRippleModel *model, double period, double n_periods, double step)
{
  if (fabs (period - round (period)) * n_periods > 1)
    return FALSE;
  return blind_switchings (model, step, (int) ceil (PP_RIPPLE_PHASES / period / 2), ONE_SAMPLE_SHARE)
         && period < MIN_LOCKED_PERIOD;
}

/* Where the backlight switches, a small error of phase is a large error of light. Returns the usual error. */
static double
blind_misfits (PpRippleModel *model, const PpFold *fold, const PpWaveform *level, double step)
{
  double squares[PP_RIPPLE_PHASES] = { 0 };
  double counts[PP_RIPPLE_PHASES] = { 0 };
  double misfits[PP_RIPPLE_PHASES];
  gsize n_filled = 0;
  double turn = fold->frequency_hz / level->sample_rate_hz;
  double phase = 0;
  double shared_phase = pp_fold_phase (&model->before, level->start_s);

  for (gsize i = 0; i < level->n_samples; i++)
    {
      double misfit = level->samples[i] - pp_fold_value (fold, phase);

      squares[(int) (shared_phase * PP_RIPPLE_PHASES)] += misfit * misfit;
      counts[(int) (shared_phase * PP_RIPPLE_PHASES)]++;
      phase = pp_fold_advance (phase, turn);
      shared_phase = pp_fold_advance (shared_phase, turn);
    }
  for (int bin = 0; bin < PP_RIPPLE_PHASES; bin++)
    if (counts[bin] > 0)
      misfits[n_filled++] = squares[bin] = sqrt (squares[bin] / counts[bin]);

  double usual = pp_noise_from_sizes (misfits, n_filled);
  double limit = fmax (NEGLIGIBLE_MISFIT * step, 2.5 * usual);

  for (int bin = 0; bin < PP_RIPPLE_PHASES; bin++)
    if (squares[bin] > limit)
      blind_around (model, bin, MISFIT_MARGIN);
  return usual;
}

/* Whether the light dies away through the dim part of each period, where a backlight would switch. A slow
 * sensor or phosphor does that, and what it shows then is the last flash and not the panel. */
static gboolean
fades_slowly (const double *gains, double bright)
{
  double dim[PP_RIPPLE_PHASES];
  gsize n = 0;

  for (int bin = 0; bin < PP_RIPPLE_PHASES; bin++)
    if (gains[bin] < 0.5 * bright)
      dim[n++] = gains[bin];
  return n > PP_RIPPLE_PHASES / 4
         && gsl_stats_select (dim, 1, n, n * 3 / 4) - gsl_stats_select (dim, 1, n, n / 4) > 0.1 * bright;
}

/* `noise` is a fraction of the step. Returns the share of the period for which the backlight is on. */
static double
blind_dark_phases (PpRippleModel *model, double noise)
{
  double gains[PP_RIPPLE_PHASES];
  double sorted[PP_RIPPLE_PHASES];

  for (int bin = 0; bin < PP_RIPPLE_PHASES; bin++)
    {
      PpRippleLight light = pp_ripple_model_light (model, (bin + 0.5) / PP_RIPPLE_PHASES);

      sorted[bin] = gains[bin] = (light.after - light.before) / (model->after.mean - model->before.mean);
    }

  /* The very highest may be a misfit. */
  double bright = gsl_stats_select (sorted, 1, PP_RIPPLE_PHASES, PP_RIPPLE_PHASES - PP_RIPPLE_PHASES / 20);
  double least = CLAMP (noise / TOLERABLE_NOISE, DARK_GAIN * bright, DIM_GAIN * bright);

  for (int bin = 0; bin < PP_RIPPLE_PHASES; bin++)
    model->blind[bin] |= !(gains[bin] > least);
  model->lags = fades_slowly (gains, bright);
  return 1 / bright;
}

static double
longest_blind_phase (const PpRippleModel *model)
{
  int longest = model->lags ? PP_RIPPLE_PHASES : 0;

  for (int bin = 0, run = 0; bin < 2 * PP_RIPPLE_PHASES; bin++)
    {
      run = model->blind[bin % PP_RIPPLE_PHASES] ? run + 1 : 0;
      longest = MAX (longest, run);
    }
  return (double) longest / PP_RIPPLE_PHASES;
}

PpBlindness
pp_ripple_model_find_blind_phases (PpRippleModel *model, const PpWaveform *before, const PpWaveform *after,
                                   double step)
{
  double period = before->sample_rate_hz / model->before.frequency_hz;
  double n_periods = (double) MAX (before->n_samples, after->n_samples) / period;

  blind_switchings (model, step, 1, SUDDEN_SHARE);

  gboolean hidden = blind_locked_samples (model, period, n_periods, step);
  double noise_before = blind_misfits (model, &model->before, before, step);
  double noise_after = blind_misfits (model, &model->after, after, step);
  double duty = blind_dark_phases (model, fmax (noise_before, noise_after) / step);

  return (PpBlindness){ hidden ? INFINITY : longest_blind_phase (model), duty };
}
