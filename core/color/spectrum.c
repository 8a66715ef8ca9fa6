#include "core/color/spectrum.h"

#include "core/base/error.h"
#include "core/base/number.h"
#include "core/color/cie-tables.h"

#include <gsl/gsl_spline.h>
#include <math.h>

#define LUMENS_PER_WATT 683.0

/* Below this share of the backlight's peak, a ratio of two readings is mostly noise. */
#define DARK_SHARE_OF_PEAK 0.002
/* The most of illuminant C's X, Y or Z that may fall on such wavelengths. */
#define MAX_FILLED_SHARE 0.15

PpSpectrum
pp_spectrum_resample (const double *values, gsize n_values, double first_nm, double last_nm)
{
  PpSpectrum spectrum = { 0 };

  g_return_val_if_fail (n_values >= 3 && last_nm > first_nm, spectrum);

  double step_nm = (last_nm - first_nm) / (double) (n_values - 1);
  double last = (double) (n_values - 1);
  g_autofree double *indices = g_new (double, n_values);
  gsl_spline *spline = gsl_spline_alloc (gsl_interp_cspline, n_values);

  for (gsize i = 0; i < n_values; i++)
    indices[i] = (double) i;
  gsl_spline_init (spline, indices, values, n_values);
  for (int i = 0; i < PP_SPECTRUM_BANDS; i++)
    {
      double at = last * (PP_SPECTRUM_FIRST_NM + i - first_nm) / (last_nm - first_nm);
      double from = MAX (at - 0.5 / step_nm, 0);
      double to = MIN (at + 0.5 / step_nm, last);

      if (!(at >= 0 && at <= last))
        continue;
      /* A finer grid is averaged over the band, or a narrow line could fall between two bands. */
      spectrum.values[i] = step_nm < 1 ? gsl_spline_eval_integ (spline, from, to, NULL) / (to - from)
                                       : gsl_spline_eval (spline, at, NULL);
    }
  gsl_spline_free (spline);
  return spectrum;
}

static PpSpectrum
resample_table (const PpCieTable *table)
{
  PpSpectrum spectrum =
    pp_spectrum_resample (table->values, table->n_values, table->first_nm, table->last_nm);

  /* A spline dips below zero where a table reaches it. */
  for (int i = 0; i < PP_SPECTRUM_BANDS; i++)
    spectrum.values[i] = MAX (spectrum.values[i], 0);
  return spectrum;
}

static PpXyz
observer_at (int band)
{
  static PpSpectrum bar[3];
  static gsize ready;

  if (g_once_init_enter (&ready))
    {
      for (gsize i = 0; i < G_N_ELEMENTS (bar); i++)
        bar[i] = resample_table (&pp_cie_observer[i]);
      g_once_init_leave (&ready, 1);
    }
  return (PpXyz){ bar[0].values[band], bar[1].values[band], bar[2].values[band] };
}

PpXyz
pp_spectrum_to_xyz (const PpSpectrum *radiance)
{
  PpXyz sum = { 0 };

  for (int i = 0; i < PP_SPECTRUM_BANDS; i++)
    sum = pp_xyz_add (sum, pp_xyz_scale (observer_at (i), radiance->values[i]));
  return pp_xyz_scale (sum, LUMENS_PER_WATT);
}

PpSpectrum
pp_spectrum_illuminant_c (void)
{
  return resample_table (pp_cie_illuminant_c);
}

PpXy
pp_spectrum_locus (double nm)
{
  double at = fmin (fmax (nm - PP_SPECTRUM_FIRST_NM, 0), PP_SPECTRUM_BANDS - 1);
  int below = MIN ((int) at, PP_SPECTRUM_BANDS - 2);

  return pp_xyz_to_xy (pp_xyz_add (pp_xyz_scale (observer_at (below), below + 1 - at),
                                   pp_xyz_scale (observer_at (below + 1), at - below)));
}

/* NAN where the backlight is too dark to tell. */
static PpSpectrum
transmittance_of (const PpSpectrum *cell, const PpSpectrum *backlight)
{
  PpSpectrum ratio;
  double peak = 0;

  for (int i = 0; i < PP_SPECTRUM_BANDS; i++)
    peak = fmax (peak, backlight->values[i]);
  for (int i = 0; i < PP_SPECTRUM_BANDS; i++)
    ratio.values[i] =
      backlight->values[i] > DARK_SHARE_OF_PEAK * peak ? cell->values[i] / backlight->values[i] : NAN;
  return ratio;
}

static double
unknown_share (const PpSpectrum *transmittance, const PpSpectrum *illuminant)
{
  PpSpectrum unknown;

  for (int i = 0; i < PP_SPECTRUM_BANDS; i++)
    unknown.values[i] = isnan (transmittance->values[i]) ? illuminant->values[i] : 0;

  PpXyz part = pp_spectrum_to_xyz (&unknown);
  PpXyz whole = pp_spectrum_to_xyz (illuminant);

  return fmax (part.X / whole.X, fmax (part.Y / whole.Y, part.Z / whole.Z));
}

/* A straight line across each gap, and the nearest known value out to each end. */
static void
fill_unknown (double *values)
{
  int known = -1;

  for (int i = 0; i < PP_SPECTRUM_BANDS; i++)
    {
      if (isnan (values[i]))
        continue;
      for (int gap = known + 1; gap < i; gap++)
        values[gap] =
          known < 0 ? values[i] : values[i] + (values[known] - values[i]) * (i - gap) / (i - known);
      known = i;
    }
  for (int gap = known + 1; known >= 0 && gap < PP_SPECTRUM_BANDS; gap++)
    values[gap] = values[known];
}

gboolean
pp_spectrum_cell_chromaticity (const PpSpectrum *cell, const PpSpectrum *backlight, PpXy *chromaticity,
                               GError **error)
{
  PpSpectrum light = pp_spectrum_illuminant_c ();
  PpSpectrum transmittance = transmittance_of (cell, backlight);
  double filled = unknown_share (&transmittance, &light);

  if (isnan (pp_xyz_to_xy (pp_spectrum_to_xyz (backlight)).x))
    return pp_fail (error, PP_ERROR_RANGE, "The bare backlight's spectrum holds no light. Measure it again.");
  if (filled > MAX_FILLED_SHARE)
    return pp_fail (error, PP_ERROR_RANGE,
                    "The backlight emits next to nothing at wavelengths that carry %s %% of the color under "
                    "illuminant C. Use a backlight with a broader spectrum.",
                    pp_number_fixed (100 * filled, 0).text);
  fill_unknown (transmittance.values);
  for (int i = 0; i < PP_SPECTRUM_BANDS; i++)
    light.values[i] *= transmittance.values[i];

  PpXy found = pp_xyz_to_xy (pp_spectrum_to_xyz (&light));

  if (isnan (found.x) || isnan (pp_xyz_to_xy (pp_spectrum_to_xyz (cell)).x))
    return pp_fail (error, PP_ERROR_RANGE, "The cell's spectrum holds no light.");
  *chromaticity = found;
  return TRUE;
}
