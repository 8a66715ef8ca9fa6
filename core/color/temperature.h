/* Correlated color temperature: the nearest point of the Planckian locus in CIE 1960 u, v. */
#pragma once

#include "core/color/color.h"

#define PP_TEMPERATURE_MIN_K 1000
#define PP_TEMPERATURE_MAX_K 100000
#define PP_TEMPERATURE_MAX_DUV 0.05

/* Duv is the distance from the locus, positive toward green. Fails with PP_ERROR_RANGE outside the limits
 * above, where a color temperature means nothing. `duv` may be NULL. */
gboolean pp_temperature_find (PpXy chromaticity, double *kelvin, double *duv, GError **error);

/* The search alone, however far the locus is. */
void pp_temperature_search (PpXy chromaticity, double *kelvin, double *duv);

/* The chromaticity of a black body. */
PpXy pp_temperature_locus (double kelvin);
