/* The values that a statistic is made of: the stored results that match the filters, or a file's. */
#pragma once

#include "core/statistics/lot.h"
#include "ui/results/errand.h"

/* Shared, and constant once it is loaded. */
typedef struct
{
  GDestroyNotify clear;
  PpAttempts attempts; /* unless the filter names others */
  char *path;          /* or NULL for stored results */
  gboolean is_study;
  char *value_column, *subgroup_column; /* of a file that is no study; either may be NULL */
  PpLimits limits;                      /* of a file */

  PpLot *lot;       /* of stored results; it has at least one series */
  PpSeries *series; /* of a file */
  GStrv headings;   /* of a file that is no study; also after a failure, if they could be read */
} PpSample;

PpSample *pp_sample_new (PpAttempts attempts);

/* An errand's work. */
gboolean pp_sample_load (PpErrandContext *context, gpointer sample, GError **error);

/* The file's, or else that item's, or else the first. */
const PpSeries *pp_sample_get_series (const PpSample *self, const char *item_id);
