/* How well a process fits between its limits. What cannot be known is NAN. */
#pragma once

#include "core/statistics/series.h"

/* Running sums, which start as zeros. */
typedef struct
{
  guint count;
  double mean, squares, lowest, highest;
  double last, moving_ranges;
} PpMoments;

/* Skips a value that is not finite. */
void pp_moments_add (PpMoments *self, double value);
double pp_moments_deviation (const PpMoments *self);

/* The short-term deviation, from the mean range of neighbors. */
double pp_moments_sigma_within (const PpMoments *self);

/* With one limit, Cp and Pp do not exist, and Cpk and Ppk are those of that side. */
typedef struct
{
  guint count;
  double mean, lowest, highest;
  double sigma_within, sigma_overall;
  double cp, cpk, cpl, cpu; /* by sigma_within */
  double pp, ppk, ppl, ppu; /* by sigma_overall */
  const char *reason;       /* why an index is missing, or NULL */
} PpCapability;

PpCapability pp_capability_from_moments (const PpMoments *moments, double sigma_within, PpLimits limits);

/* Of single values, against the series' limits. A PpChart has that of subgroups. */
PpCapability pp_capability_of (const PpSeries *series);

typedef struct
{
  const char *station; /* the series' text */
  PpCapability capability;
} PpStationFigures;

/* PpStationFigures, sorted by name. */
GArray *pp_capability_by_station (const PpSeries *series);
