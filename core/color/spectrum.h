/* Visible spectra on one grid, and their colors by the CIE 1931 2-degree observer. */
#pragma once

#include "core/color/color.h"

#define PP_SPECTRUM_FIRST_NM 380
#define PP_SPECTRUM_LAST_NM 780
#define PP_SPECTRUM_BANDS (PP_SPECTRUM_LAST_NM - PP_SPECTRUM_FIRST_NM + 1)

/* values[i] is at 380 + i nm. */
typedef struct
{
  double values[PP_SPECTRUM_BANDS];
} PpSpectrum;

/* From radiance in W/(sr m2 nm) to cd/m2. */
PpXyz pp_spectrum_to_xyz (const PpSpectrum *radiance);

/* From an even grid of at least three values. Wavelengths that it does not cover get zero. */
PpSpectrum pp_spectrum_resample (const double *values, gsize n_values, double first_nm, double last_nm);

/* Relative power, about 1 at 560 nm. */
PpSpectrum pp_spectrum_illuminant_c (void);

/* The chromaticity of light of one wavelength, which is clamped to the grid. */
PpXy pp_spectrum_locus (double nm);

/* The chromaticity that an open cell would have on illuminant C, from its spectrum on a backlight and that
 * backlight's own. Where the backlight emits next to nothing, the cell's transmittance is taken from the
 * wavelengths around. Fails with PP_ERROR_RANGE if too much would be filled in so, or if either is dark. */
gboolean pp_spectrum_cell_chromaticity (const PpSpectrum *cell, const PpSpectrum *backlight,
                                        PpXy *chromaticity, GError **error);
