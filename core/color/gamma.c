#include "core/color/gamma.h"

#include "core/base/error.h"
#include "core/base/number.h"

#include <gsl/gsl_fit.h>
#include <math.h>

/* Darker grays differ little from black, so their noise would rule a fit of logarithms. */
#define MIN_LEVEL 0.1

static double
mean_black (const PpGrayStep *steps, gsize n_steps)
{
  double sum = 0;
  double count = 0;

  for (gsize i = 0; i < n_steps; i++)
    if (steps[i].level == 0)
      {
        sum += steps[i].luminance;
        count++;
      }
  return count > 0 ? sum / count : NAN;
}

static gboolean
has_three_values (const double *values, gsize n_values)
{
  gsize second = 1;

  while (second < n_values && values[second] == values[0])
    second++;
  for (gsize i = second + 1; i < n_values; i++)
    if (values[i] != values[0] && values[i] != values[second])
      return TRUE;
  return FALSE;
}

gboolean
pp_gamma_fit (const PpGrayStep *steps, gsize n_steps, double *gamma, GError **error)
{
  g_autofree double *log_levels = g_new (double, n_steps + 1);
  g_autofree double *log_lights = g_new (double, n_steps + 1);
  double black = mean_black (steps, n_steps);
  double unused[5];
  gsize n = 0;

  if (!isfinite (black))
    return pp_fail (error, PP_ERROR_INPUT, "Gamma needs a reading of black.");
  for (gsize i = 0; i < n_steps; i++)
    {
      if (!(steps[i].level >= MIN_LEVEL))
        continue;
      log_levels[n] = log (steps[i].level);
      log_lights[n] = log (steps[i].luminance - black);
      if (!isfinite (log_lights[n++]))
        return pp_fail (error, PP_ERROR_INPUT, "There is no gamma: the %s %% gray is no brighter than black.",
                        pp_number_fixed (100 * steps[i].level, 0).text);
    }
  if (!has_three_values (log_levels, n))
    return pp_fail (error, PP_ERROR_INPUT, "Gamma needs at least three gray levels from 10 %% up.");
  gsl_fit_linear (log_levels, 1, log_lights, 1, n, &unused[0], gamma, &unused[1], &unused[2], &unused[3],
                  &unused[4]);
  return TRUE;
}
