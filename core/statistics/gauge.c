#include "core/statistics/gauge.h"

#include "core/base/error.h"
#include "core/statistics/capability.h"

#include <glib/gi18n.h>
#include <gsl/gsl_cdf.h>
#include <math.h>

/* An interaction is kept apart only if chance would give it less often than this. */
#define SIGNIFICANCE 0.05

#define MAX_NAMES 1000

typedef struct
{
  GPtrArray *parts, *appraisers; /* names */
  PpMoments *cells;              /* by part, then appraiser */
} Study;

static guint
index_of (GPtrArray *names, const char *name)
{
  guint index = names->len;

  if (!g_ptr_array_find_with_equal_func (names, name, g_str_equal, &index))
    g_ptr_array_add (names, (gpointer) name);
  return index;
}

/* With no cells yet it only collects the names. */
static gboolean
sort_values (Study *study, const PpSeries *series, PpAppraiser by, GError **error)
{
  for (guint i = 0; i < series->values->len; i++)
    {
      const PpOrigin *origin = &g_array_index (series->origins, PpOrigin, i);
      double value = g_array_index (series->values, double, i);

      if (!isfinite (value))
        continue;

      guint part = index_of (study->parts, origin->serial);
      guint appraiser =
        index_of (study->appraisers, by == PP_APPRAISER_STATION ? origin->station : origin->operator_name);

      if (MAX (part, appraiser) >= MAX_NAMES)
        return pp_fail (error, PP_ERROR_INPUT,
                        "A gauge study has at most %d parts and appraisers. Choose only those of the study.",
                        MAX_NAMES);
      if (study->cells != NULL)
        pp_moments_add (&study->cells[part * study->appraisers->len + appraiser], value);
    }
  return study->parts->len >= 2
         || pp_fail (error, PP_ERROR_INPUT, "A gauge study needs at least 2 parts, and this has %u.",
                     study->parts->len);
}

static gboolean
check_balance (const Study *study, GError **error)
{
  guint across = study->appraisers->len;

  for (guint i = 0; i < study->parts->len * across; i++)
    if (study->cells[i].count != study->cells[0].count)
      return pp_fail (error, PP_ERROR_INPUT,
                      "Part '%s' has %u trial(s) by '%s', but part '%s' has %u by '%s'. Every appraiser must "
                      "measure every part equally often.",
                      (char *) study->parts->pdata[i / across], study->cells[i].count,
                      (char *) study->appraisers->pdata[i % across], (char *) study->parts->pdata[0],
                      study->cells[0].count, (char *) study->appraisers->pdata[0]);
  return study->cells[0].count >= 2
         || pp_fail (error, PP_ERROR_INPUT, "Each appraiser must measure each part at least twice.");
}

/* The moments of the means of `groups` sets of `size` cells. */
static PpMoments
spread_of_means (const PpMoments *cells, guint groups, guint group_stride, guint size, guint stride)
{
  PpMoments means = { 0 };

  for (guint group = 0; group < groups; group++)
    {
      PpMoments members = { 0 };

      for (guint i = 0; i < size; i++)
        pp_moments_add (&members, cells[group * group_stride + i * stride].mean);
      pp_moments_add (&means, members.mean);
    }
  return means;
}

static void
analyze (const PpMoments *cells, PpGauge *gauge)
{
  guint p = gauge->parts;
  guint a = gauge->appraisers;
  double r = gauge->trials;
  PpMoments all = spread_of_means (cells, p * a, 1, 1, 1);
  double part_squares = a * r * spread_of_means (cells, p, a, a, 1).squares;
  double appraiser_squares = p * r * spread_of_means (cells, a, 1, p, a).squares;
  double interaction_squares = fmax (r * all.squares - part_squares - appraiser_squares, 0);
  double interaction_freedom = (p - 1.0) * (a - 1.0);
  double error_freedom = p * a * (r - 1);
  double error_squares = 0;

  for (guint i = 0; i < p * a; i++)
    error_squares += cells[i].squares;

  double interaction_mean = a > 1 ? interaction_squares / interaction_freedom : NAN;
  double ratio = interaction_mean / (error_squares / error_freedom);

  gauge->mean = all.mean;
  gauge->interaction_p = isfinite (ratio) ? gsl_cdf_fdist_Q (ratio, interaction_freedom, error_freedom)
                         : isinf (ratio)  ? 0
                                          : NAN;
  gauge->pooled = !(gauge->interaction_p < SIGNIFICANCE);
  gauge->repeatability = gauge->pooled
                           ? (error_squares + interaction_squares) / (error_freedom + interaction_freedom)
                           : error_squares / error_freedom;

  double noise = gauge->pooled ? gauge->repeatability : interaction_mean;

  gauge->interaction = fmax ((noise - gauge->repeatability) / r, 0);
  gauge->appraiser = a > 1 ? fmax ((appraiser_squares / (a - 1) - noise) / (p * r), 0) : 0;
  gauge->part = fmax ((part_squares / (p - 1) - noise) / (a * r), 0);
  gauge->grr = gauge->repeatability + gauge->appraiser + gauge->interaction;
  gauge->total = gauge->grr + gauge->part;
}

gboolean
pp_gauge_study (const PpSeries *series, PpAppraiser appraiser, PpGauge *gauge, GError **error)
{
  g_autoptr (GPtrArray) parts = g_ptr_array_new ();
  g_autoptr (GPtrArray) appraisers = g_ptr_array_new ();
  Study study = { parts, appraisers };

  if (!sort_values (&study, series, appraiser, error))
    return FALSE;

  g_autofree PpMoments *cells = g_new0 (PpMoments, (gsize) parts->len * appraisers->len);

  study.cells = cells;
  if (!sort_values (&study, series, appraiser, error) || !check_balance (&study, error))
    return FALSE;
  *gauge = (PpGauge){ parts->len, appraisers->len, cells[0].count };
  analyze (cells, gauge);
  if (!(gauge->total > 0 && isfinite (gauge->total)))
    return pp_fail (error, PP_ERROR_INPUT,
                    "The values are all the same, or too large to square, so they say nothing of the gauge.");
  gauge->grr_percent = 100 * sqrt (gauge->grr / gauge->total);
  gauge->tolerance_percent = 600 * sqrt (gauge->grr) / (series->item->limits.max - series->item->limits.min);
  /* Rounding alone leaves a trace of variance where every trial gave the same. */
  gauge->distinct_categories =
    gauge->grr > 1e-14 * gauge->total ? fmax (floor (1.41 * sqrt (gauge->part / gauge->grr)), 1) : NAN;
  return TRUE;
}

const char *
pp_gauge_describe (const PpGauge *self)
{
  if (isnan (self->distinct_categories))
    return _ ("Every trial of a part gave the same value. Check that the gauge resolves finely enough.");
  if (self->grr_percent < 10)
    return _ ("The gauge is acceptable: it takes under 10 percent of the variation.");
  return self->grr_percent <= 30
           ? _ ("The gauge is marginal: it takes 10 to 30 percent of the variation.")
           : _ ("The gauge is not acceptable: it takes over 30 percent of the variation.");
}
