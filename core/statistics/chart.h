/* Shewhart control charts: individuals with moving ranges, or X-bar with R. */
#pragma once

#include "core/statistics/capability.h"

#define PP_CHART_MAX_SUBGROUP 25

/* A rule marks the point that completes it. */
typedef enum
{
  PP_RULE_BEYOND_LIMITS = 1 << 0,
  PP_RULE_TWO_OF_THREE = 1 << 1, /* beyond 2 sigma, on one side */
  PP_RULE_FOUR_OF_FIVE = 1 << 2, /* beyond 1 sigma, on one side */
  PP_RULE_EIGHT_ON_ONE_SIDE = 1 << 3,
  PP_RULE_SIX_IN_A_TREND = 1 << 4,
  PP_RULE_FOURTEEN_ALTERNATING = 1 << 5,
  PP_RULE_RANGE_BEYOND_LIMITS = 1 << 6,
} PpRule;

#define PP_N_RULES 7

/* A word for JSON, and words for people. */
const char *pp_rule_name (PpRule rule);
const char *pp_rule_describe (PpRule rule);

typedef struct
{
  double low, center, high;
} PpControlLimits;

typedef struct
{
  guint first; /* the index in the series of its first value */
  guint size;
  double mean, range;                   /* of individuals: the value, and its distance from the one before */
  PpControlLimits limits, range_limits; /* which depend on the size */
  guint rules;                          /* PpRule */
} PpChartPoint;

typedef struct
{
  const PpSeries *series;
  gboolean individuals;
  GArray *points;          /* PpChartPoint; at least one */
  guint baseline;          /* how many of the first points set the limits */
  PpCapability capability; /* of those points' values */
} PpChart;

/* Subgroups are those that the series names, or else runs of `subgroup_size` values; 0 or 1 gives
 * individuals. A `baseline` of 0 is all points. The series must outlive the chart. */
PpChart *pp_chart_new (const PpSeries *series, guint subgroup_size, guint baseline, GError **error);
void pp_chart_free (PpChart *self);

/* The point's subgroup, or the serial of its first value. */
const char *pp_chart_name_point (const PpChart *self, const PpChartPoint *point);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpChart, pp_chart_free)
