#include "instruments/virtual/optics.h"

#include <gsl/gsl_linalg.h>
#include <math.h>

static double
bell (int band, double center_nm, double width_nm)
{
  return exp (-0.5 * pow ((PP_SPECTRUM_FIRST_NM + band - center_nm) / width_nm, 2));
}

static PpSpectrum
backlight_spectrum (PpBacklight kind)
{
  PpSpectrum light;

  for (int i = 0; i < PP_SPECTRUM_BANDS; i++)
    if (kind == PP_BACKLIGHT_YAG)
      light.values[i] =
        bell (i, 447, 10) + 0.08 * bell (i, 450, 25) + 0.33 * bell (i, 545, 35) + 0.2 * bell (i, 610, 45);
    else
      light.values[i] =
        bell (i, 453, 11) + 0.1 * bell (i, 455, 28) + 0.5 * bell (i, 530, 26) + 0.45 * bell (i, 632, 33);
  return light;
}

static PpSpectrum
multiply (const PpSpectrum *a, const PpSpectrum *b)
{
  PpSpectrum product;

  for (int i = 0; i < PP_SPECTRUM_BANDS; i++)
    product.values[i] = a->values[i] * b->values[i];
  return product;
}

static void
add_scaled (PpSpectrum *sum, const PpSpectrum *part, double factor)
{
  for (int i = 0; i < PP_SPECTRUM_BANDS; i++)
    sum->values[i] += factor * part->values[i];
}

/* The weights with which three colors add up to `target`. */
static void
find_mixture (const PpXyz parts[3], PpXyz target, double weights[3])
{
  double cells[9] = { parts[0].X, parts[1].X, parts[2].X, parts[0].Y, parts[1].Y,
                      parts[2].Y, parts[0].Z, parts[1].Z, parts[2].Z };
  double wanted[3] = { target.X, target.Y, target.Z };
  double singular[3];
  double work[3];
  double turn[9];
  gsl_matrix_view u = gsl_matrix_view_array (cells, 3, 3);
  gsl_matrix_view v = gsl_matrix_view_array (turn, 3, 3);
  gsl_vector_view s = gsl_vector_view_array (singular, 3);
  gsl_vector_view w = gsl_vector_view_array (work, 3);
  gsl_vector_view b = gsl_vector_view_array (wanted, 3);
  gsl_vector_view x = gsl_vector_view_array (weights, 3);

  /* Unlike LU, this has an answer for a model whose primaries lie on one line. */
  gsl_linalg_SV_decomp (&u.matrix, &v.matrix, &s.vector, &w.vector);
  gsl_linalg_SV_solve (&u.matrix, &v.matrix, &s.vector, &b.vector, &x.vector);
}

/* Tilts a bell-shaped filter, by Newton's method, until it gives `target` under `light`. It stays positive.
 */
static PpSpectrum
fit_filter (const PpSpectrum *light, double center_nm, PpXyz target)
{
  PpSpectrum filter;
  PpSpectrum tilts[3];

  for (int i = 0; i < PP_SPECTRUM_BANDS; i++)
    {
      PpXy pure = pp_spectrum_locus (PP_SPECTRUM_FIRST_NM + i);

      filter.values[i] = bell (i, center_nm, 35) + 0.01;
      tilts[0].values[i] = pure.x;
      tilts[1].values[i] = pure.y;
      tilts[2].values[i] = 1 - pure.x - pure.y;
    }
  for (int step = 0; step < 40; step++)
    {
      PpSpectrum passed = multiply (light, &filter);
      PpXyz slopes[3];
      double change[3];

      for (int k = 0; k < 3; k++)
        {
          PpSpectrum tilted = multiply (&passed, &tilts[k]);

          slopes[k] = pp_spectrum_to_xyz (&tilted);
        }
      find_mixture (slopes, pp_xyz_add (target, pp_xyz_scale (pp_spectrum_to_xyz (&passed), -1)), change);

      double length = MAX (1, fabs (change[0]) + fabs (change[1]) + fabs (change[2]));

      for (int i = 0; i < PP_SPECTRUM_BANDS; i++)
        filter.values[i] *= exp (
          (change[0] * tilts[0].values[i] + change[1] * tilts[1].values[i] + change[2] * tilts[2].values[i])
          / length);
    }
  return filter;
}

/* What the cell passes on full red, green and blue, black's leak included in each. */
static void
fit_filters (const PpUnit *unit, const PpSpectrum *light, PpSpectrum filters[3])
{
  static const double centers_nm[3] = { 635, 535, 460 };
  PpXyz primaries[3];
  double luminances[3];

  for (int c = 0; c < 3; c++)
    primaries[c] = pp_xyz_from_xy (unit->colors[c], 1);
  find_mixture (primaries, pp_xyz_from_xy (unit->colors[3], pp_spectrum_to_xyz (light).Y), luminances);
  for (int c = 0; c < 3; c++)
    filters[c] = fit_filter (light, centers_nm[c], pp_xyz_scale (primaries[c], luminances[c]));
}

void
pp_optics_init (PpOptics *self, const PpUnit *unit, gboolean colors_under_illuminant_c)
{
  PpSpectrum backlight = backlight_spectrum (unit->backlight);
  PpSpectrum illuminant = colors_under_illuminant_c ? pp_spectrum_illuminant_c () : backlight;
  PpSpectrum filters[3];
  PpSpectrum full[3];
  PpSpectrum sum = { { 0 } };

  fit_filters (unit, &illuminant, filters);
  for (int c = 0; c < 3; c++)
    {
      full[c] = multiply (&backlight, &filters[c]);
      add_scaled (&sum, &full[c], 1);
    }

  /* The three full colors hold black three times, and white holds it once. */
  double leak = 1 / unit->contrast;
  double scale = unit->white_cd_m2 * (1 + 2 * leak) / pp_spectrum_to_xyz (&sum).Y;
  double bare_cd_m2 = 100 * unit->white_cd_m2 / unit->transmittance_percent;

  *self = (PpOptics){ 0 };
  add_scaled (&self->spectra[PP_SOURCE_BLACK], &sum, scale * leak / (1 + 2 * leak));
  add_scaled (&self->spectra[PP_SOURCE_BACKLIGHT], &backlight,
              bare_cd_m2 / pp_spectrum_to_xyz (&backlight).Y);
  for (int c = 0; c < 3; c++)
    {
      add_scaled (&self->spectra[c], &full[c], scale);
      add_scaled (&self->spectra[c], &self->spectra[PP_SOURCE_BLACK], -1);
    }
  for (int source = 0; source < PP_SOURCE_COUNT; source++)
    self->colors[source] = pp_spectrum_to_xyz (&self->spectra[source]);
}
