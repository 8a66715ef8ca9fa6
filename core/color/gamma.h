/* The exponent of a display's gray scale. */
#pragma once

#include <glib.h>

typedef struct
{
  double level; /* 0 to 1 */
  double luminance;
} PpGrayStep;

/* The least-squares slope of log (luminance - black) against log (level), over levels from 0.1 up. Needs
 * level 0, and at least three different levels in that range. The steps may come in any order. */
gboolean pp_gamma_fit (const PpGrayStep *steps, gsize n_steps, double *gamma, GError **error);
