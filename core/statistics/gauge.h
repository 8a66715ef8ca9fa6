/* Gauge repeatability and reproducibility, by the analysis of variance of a crossed study. */
#pragma once

#include "core/statistics/series.h"

typedef enum
{
  PP_APPRAISER_OPERATOR,
  PP_APPRAISER_STATION,
} PpAppraiser;

typedef struct
{
  guint parts, appraisers, trials;
  double mean;

  /* Variances. `grr` is the sum of the first three. */
  double repeatability, appraiser, interaction, grr, part, total;

  double interaction_p;       /* NAN with one appraiser */
  gboolean pooled;            /* the interaction was not significant, and counts as repeatability */
  double grr_percent;         /* of the total deviation */
  double tolerance_percent;   /* six deviations of the gauge, over the width of the limits; NAN without two */
  double distinct_categories; /* NAN if the gauge shows no variation */
} PpGauge;

/* Each serial is a part, which every appraiser must have measured equally often, and at least twice. From a
 * lot, load it with PP_ATTEMPTS_ALL. */
gboolean pp_gauge_study (const PpSeries *series, PpAppraiser appraiser, PpGauge *gauge, GError **error);

/* A sentence: acceptable under 10 %, marginal up to 30 %. */
const char *pp_gauge_describe (const PpGauge *self);
