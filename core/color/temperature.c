#include "core/color/temperature.h"

#include "core/base/error.h"
#include "core/base/number.h"
#include "core/color/cie-tables.h"

#include <math.h>

#define SECOND_RADIATION_CONSTANT_NM_K 1.4388e7

/* The search runs in mireds (1e6 / K), in which the locus is nearly even. It reaches past both limits, so
 * that a color beyond them is not mistaken for one at them. */
#define FIRST_MIRED 1.0
#define COARSE_STEP_MIRED 50.0
#define COARSE_STEPS 22
#define FINAL_WIDTH_MIRED 1e-5

typedef struct
{
  double u, v;
} Uv;

static Uv
to_uv (PpXy point)
{
  double divisor = 12 * point.y - 2 * point.x + 3;

  return (Uv){ 4 * point.x / divisor, 6 * point.y / divisor };
}

PpXy
pp_temperature_locus (double kelvin)
{
  const PpCieTable *bar = pp_cie_observer;
  double step_nm = (bar->last_nm - bar->first_nm) / (double) (bar->n_values - 1);
  PpXyz sum = { 0 };

  for (gsize i = 0; i < bar->n_values; i++)
    {
      double nm = bar->first_nm + step_nm * (double) i;
      double power = 1 / (nm * nm * nm * nm * nm * expm1 (SECOND_RADIATION_CONSTANT_NM_K / (nm * kelvin)));
      PpXyz response = { bar[0].values[i], bar[1].values[i], bar[2].values[i] };

      sum = pp_xyz_add (sum, pp_xyz_scale (response, power));
    }
  return pp_xyz_to_xy (sum);
}

static double
signed_distance (Uv point, double mired)
{
  Uv locus = to_uv (pp_temperature_locus (1e6 / mired));

  return copysign (hypot (point.u - locus.u, point.v - locus.v), point.v - locus.v);
}

static gboolean
is_nearer (Uv point, double mired, double other_mired)
{
  return fabs (signed_distance (point, mired)) < fabs (signed_distance (point, other_mired));
}

void
pp_temperature_search (PpXy chromaticity, double *kelvin, double *duv)
{
  Uv point = to_uv (chromaticity);
  double best = FIRST_MIRED;

  for (int i = 1; i <= COARSE_STEPS; i++)
    if (is_nearer (point, FIRST_MIRED + i * COARSE_STEP_MIRED, best))
      best = FIRST_MIRED + i * COARSE_STEP_MIRED;

  double low = MAX (best - COARSE_STEP_MIRED, FIRST_MIRED);
  double high = best + COARSE_STEP_MIRED;

  while (high - low > FINAL_WIDTH_MIRED)
    {
      double middle = (low + high) / 2;

      if (is_nearer (point, middle - FINAL_WIDTH_MIRED, middle + FINAL_WIDTH_MIRED))
        high = middle;
      else
        low = middle;
    }
  *kelvin = 1e6 / low;
  *duv = signed_distance (point, low);
}

gboolean
pp_temperature_find (PpXy chromaticity, double *kelvin, double *duv, GError **error)
{
  double found_kelvin = NAN;
  double found_duv = NAN;

  if (!isfinite (chromaticity.x) || !isfinite (chromaticity.y))
    return pp_fail (error, PP_ERROR_RANGE, "There is no light to take a color temperature of.");
  pp_temperature_search (chromaticity, &found_kelvin, &found_duv);
  if (!(fabs (found_duv) <= PP_TEMPERATURE_MAX_DUV))
    return pp_fail (error, PP_ERROR_RANGE,
                    "The color is too far from white to have a color temperature: Duv is %s, beyond %s.",
                    pp_number_fixed (found_duv, 4).text, pp_number_short (PP_TEMPERATURE_MAX_DUV).text);
  if (found_kelvin < PP_TEMPERATURE_MIN_K || found_kelvin > PP_TEMPERATURE_MAX_K)
    return pp_fail (error, PP_ERROR_RANGE, "The color temperature is outside the range of %d to %d K.",
                    PP_TEMPERATURE_MIN_K, PP_TEMPERATURE_MAX_K);
  *kelvin = found_kelvin;
  if (duv != NULL)
    *duv = found_duv;
  return TRUE;
}
