/* The four-color method of Ohno and Hardis (1997). A correction holds for one probe, on panels with the same
 * primaries as the one it was made on. */
#pragma once

#include "core/color/color.h"

/* The corrected X is the first row times the probe's X, Y, Z. */
typedef struct
{
  double m[3][3];
} PpCorrection;

#define PP_CORRECTION_IDENTITY ((PpCorrection){ { { 1, 0, 0 }, { 0, 1, 0 }, { 0, 0, 1 } } })

typedef struct
{
  PpXyz white, red, green, blue;
} PpFourColors;

/* The matrix that gives the probe's readings the reference's four chromaticities and its white luminance.
 * Fails with PP_ERROR_INPUT if either's readings cannot be those four colors of a display. */
gboolean pp_correction_make (const PpFourColors *probe, const PpFourColors *reference,
                             PpCorrection *correction, GError **error);

PpXyz pp_correction_apply (const PpCorrection *self, PpXyz reading);

/* The same as applying `first` and then `second`. */
PpCorrection pp_correction_compose (const PpCorrection *first, const PpCorrection *second);

/* Undoes a usable correction. */
PpCorrection pp_correction_invert (const PpCorrection *a);

/* FALSE for a matrix that is not finite, or that would merge or mirror colors. */
gboolean pp_correction_is_usable (const PpCorrection *self);
