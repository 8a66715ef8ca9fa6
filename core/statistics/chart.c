#include "core/base/error.h"
#include "core/statistics/rules.h"

#include <math.h>

/* By the size of a subgroup: the mean and the deviation of the range of that many normal values. */
static const double d2[PP_CHART_MAX_SUBGROUP + 1] = { NAN,   NAN,   1.128, 1.693, 2.059, 2.326, 2.534,
                                                      2.704, 2.847, 2.970, 3.078, 3.173, 3.258, 3.336,
                                                      3.407, 3.472, 3.532, 3.588, 3.640, 3.689, 3.735,
                                                      3.778, 3.819, 3.858, 3.895, 3.931 };
static const double d3[PP_CHART_MAX_SUBGROUP + 1] = { NAN,    NAN,    0.8525, 0.8884, 0.8798, 0.8641, 0.8480,
                                                      0.8332, 0.8198, 0.8078, 0.7971, 0.7873, 0.7785, 0.7704,
                                                      0.7630, 0.7562, 0.7499, 0.7441, 0.7386, 0.7335, 0.7287,
                                                      0.7242, 0.7199, 0.7159, 0.7121, 0.7084 };

static PpChartPoint *
point_at (const PpChart *self, guint index)
{
  return &g_array_index (self->points, PpChartPoint, index);
}

/* A named subgroup's values need not be neighbors. */
static guint
choose_point (const PpChart *self, GHashTable *named, const char *name, guint subgroup_size)
{
  guint count = self->points->len;
  gpointer index = NULL;

  if (*name == '\0')
    return count > 0 && point_at (self, count - 1)->size < subgroup_size ? count - 1 : count;
  if (g_hash_table_lookup_extended (named, name, NULL, &index))
    return GPOINTER_TO_UINT (index);
  g_hash_table_insert (named, (gpointer) name, GUINT_TO_POINTER (count));
  return count;
}

/* Makes the points, and returns the moments of the values in the first `baseline` of them. */
static PpMoments
gather (PpChart *self, guint subgroup_size, guint baseline)
{
  const PpSeries *series = self->series;
  g_autoptr (GHashTable) named = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GArray) groups = g_array_new (FALSE, TRUE, sizeof (PpMoments));
  PpMoments all = { 0 };

  for (guint i = 0; i < series->values->len; i++)
    {
      double value = g_array_index (series->values, double, i);

      if (!isfinite (value))
        continue;

      guint index =
        choose_point (self, named, g_array_index (series->origins, PpOrigin, i).subgroup, subgroup_size);

      if (index == self->points->len)
        {
          g_array_append_vals (self->points, &(PpChartPoint){ .first = i }, 1);
          g_array_set_size (groups, index + 1);
        }

      PpMoments *group = &g_array_index (groups, PpMoments, index);
      PpChartPoint *point = point_at (self, index);

      pp_moments_add (group, value);
      point->size = group->count;
      point->mean = group->mean;
      point->range = group->count > 1 ? group->highest - group->lowest : NAN;
      self->individuals &= group->count == 1;
      if (index < baseline)
        pp_moments_add (&all, value);
    }
  return all;
}

static double
sigma_from_ranges (const PpChart *self)
{
  PpMoments estimates = { 0 };

  for (guint i = 0; i < self->baseline; i++)
    pp_moments_add (&estimates, point_at (self, i)->range / d2[point_at (self, i)->size]);
  return estimates.count > 0 ? estimates.mean : NAN;
}

static void
set_limits (PpChart *self)
{
  double center = self->capability.mean;
  double sigma = self->capability.sigma_within;

  for (guint i = 0; i < self->points->len; i++)
    {
      PpChartPoint *point = point_at (self, i);
      guint size = self->individuals ? 2 : point->size;
      double reach = 3 * sigma / sqrt (point->size);

      if (self->individuals && i > 0)
        point->range = fabs (point->mean - point_at (self, i - 1)->mean);
      point->limits = (PpControlLimits){ center - reach, center, center + reach };
      point->range_limits = (PpControlLimits){ fmax (d2[size] - 3 * d3[size], 0) * sigma, d2[size] * sigma,
                                               (d2[size] + 3 * d3[size]) * sigma };
    }
}

static gboolean
check_points (const PpChart *self, guint baseline, GError **error)
{
  if (self->points->len == 0)
    return pp_fail (error, PP_ERROR_INPUT, "There is no value of %s.", self->series->item->label);
  if (baseline > self->points->len)
    return pp_fail (error, PP_ERROR_INPUT, "The baseline is %u points, but there are only %u.", baseline,
                    self->points->len);
  for (guint i = 0; i < self->points->len; i++)
    if (point_at (self, i)->size > PP_CHART_MAX_SUBGROUP)
      return pp_fail (error, PP_ERROR_INPUT,
                      "Subgroup '%s' has %u values, and ranges serve for at most %d. Use smaller subgroups.",
                      pp_chart_name_point (self, point_at (self, i)), point_at (self, i)->size,
                      PP_CHART_MAX_SUBGROUP);
  return TRUE;
}

PpChart *
pp_chart_new (const PpSeries *series, guint subgroup_size, guint baseline, GError **error)
{
  g_autoptr (PpChart) self = g_new (PpChart, 1);

  *self = (PpChart){ series, TRUE, g_array_new (FALSE, FALSE, sizeof (PpChartPoint)) };

  PpMoments moments = gather (self, subgroup_size, baseline > 0 ? baseline : G_MAXUINT);

  if (!check_points (self, baseline, error))
    return NULL;
  self->baseline = baseline > 0 ? baseline : self->points->len;
  self->capability = pp_capability_from_moments (
    &moments, self->individuals ? pp_moments_sigma_within (&moments) : sigma_from_ranges (self),
    series->item->limits);
  set_limits (self);
  pp_rules_mark (self->points);
  return g_steal_pointer (&self);
}

void
pp_chart_free (PpChart *self)
{
  g_array_unref (self->points);
  g_free (self);
}

const char *
pp_chart_name_point (const PpChart *self, const PpChartPoint *point)
{
  const PpOrigin *origin = &g_array_index (self->series->origins, PpOrigin, point->first);

  return *origin->subgroup != '\0' ? origin->subgroup : origin->serial;
}
