#include "tests/core/waveform/synthetic.h"

#include <gsl/gsl_randist.h>
#include <math.h>

static double
half_cosine (double x)
{
  return 0.5 - 0.5 * cos (G_PI * CLAMP (x, 0, 1));
}

/* `x` is time, in a unit of the shape's own. */
static double
share_at (Shape shape, double x)
{
  if (x <= 0)
    return 0;
  switch (shape)
    {
    case SHAPE_EXPONENTIAL:
      return 1 - exp (-x);
    case SHAPE_DAMPED:
      return 1 - (1 + x) * exp (-x);
    case SHAPE_COSINE:
      return half_cosine (x);
    case SHAPE_LOGISTIC:
      return 1 / (1 + exp (9 - x));
    case SHAPE_TWO_STAGE:
      return 0.6 * (1 - exp (-x)) + (x > 6 ? 0.4 * (1 - exp (6 - x)) : 0);
    case SHAPE_OVERSHOOT:
    default:
      return (1 + OVERSHOOT_PERCENT / 100) * half_cosine (x)
             - OVERSHOOT_PERCENT / 100 * half_cosine ((x - 1) / 3);
    }
}

static double
first_reaching (Shape shape, double share)
{
  double early = 0;
  double late = shape == SHAPE_OVERSHOOT ? 1 : 50;

  for (int i = 0; i < 50; i++)
    *(share_at (shape, (early + late) / 2) < share ? &early : &late) = (early + late) / 2;
  return late;
}

static double
unit_ms (const Step *step)
{
  return step->time_ms / (first_reaching (step->shape, 0.9) - first_reaching (step->shape, 0.1));
}

Step
plain_step (Shape shape)
{
  return (Step){ shape,          .time_ms = 8,     .from = 20,       .to = 120, .lead_ms = 60,
                 .hold_ms = 140, .rate_hz = 20000, .ripple_hz = 160, .seed = 1 };
}

Step
gray_to_gray_step (Shape shape, int pair)
{
  static const double codes[] = { 0, 124, 252, 380, 508, 636, 764, 892, 1023 };
  int first = pair / 8;
  double from = codes[first] / 1023;
  double to = codes[(first + 1 + pair % 8) % 9] / 1023;

  return (Step){ shape,
                 .time_ms = to > from ? 22 - 14 * to : 5 + 8 * to,
                 .from = pow (from, 2.2) + 2e-4,
                 .to = pow (to, 2.2) + 2e-4,
                 .lead_ms = 10 + pair * 7 % 11,
                 .rate_hz = 196000,
                 .noise = 5e-4,
                 .ripple_hz = 160,
                 .seed = (guint32) pair + 1 };
}

double
step_reaches_ms (const Step *step, double share)
{
  return unit_ms (step) * first_reaching (step->shape, share);
}

void
add_noise (PpWaveform *waveform, double deviation, guint32 seed)
{
  gsl_rng *random = gsl_rng_alloc (gsl_rng_taus2);

  gsl_rng_set (random, seed);
  for (gsize i = 0; deviation > 0 && i < waveform->n_samples; i++)
    waveform->samples[i] += (float) gsl_ran_gaussian_ziggurat (random, deviation);
  gsl_rng_free (random);
}

PpWaveform *
record_step (const Step *step)
{
  PpWaveform *waveform =
    pp_waveform_new ((gsize) ((step->lead_ms + step->hold_ms) / 1000 * step->rate_hz), step->rate_hz);
  double unit = unit_ms (step);
  double phase = fmod (step->seed * 0.618034, 1);

  for (gsize i = 0; i < waveform->n_samples; i++)
    {
      double ms = 1000 * (double) i / step->rate_hz;
      double light =
        step->from + (step->to - step->from) * share_at (step->shape, (ms - step->lead_ms) / unit);

      if (step->leftover != 0)
        light += step->leftover * exp (-2.2 * ms / step->time_ms);
      if (step->ripple != 0)
        light *= fmod (phase + ms / 1000 * step->ripple_hz, 1) < 0.5 ? 1 + step->ripple : 1 - step->ripple;
      waveform->samples[i] = (float) (light + step->dark);
    }
  add_noise (waveform, step->noise, step->seed);
  return waveform;
}
