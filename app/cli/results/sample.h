/* The values that a `stats` command works on: a column of a file, or an item of the stored results. */
#pragma once

#include "app/cli/results/answer.h"
#include "app/cli/results/search.h"

typedef struct
{
  PpSearch search;
  char *item, *min, *max, *plot;
  char *value_column, *subgroup_column; /* with neither, a file is a gauge study */

  /* After pp_sample_load. */
  PpLot *lot; /* NULL for a file */
  PpSeries *series;
} PpSample;

#define PP_SAMPLE_OPTIONS(sample)                                                                            \
  PP_TEXT_OPTION ("item", &(sample).item, "The stored item, in place of a file", "ID"),                      \
    PP_TEXT_OPTION ("min", &(sample).min, "The lower limit, in place of a stored item's", "X"),              \
    PP_TEXT_OPTION ("max", &(sample).max, "The upper limit, in place of a stored item's", "X")

/* From the command's operand, if it has one. `attempts` is for a filter that names none. */
gboolean pp_sample_load (PpSample *self, const PpCli *cli, PpAttempts attempts, GError **error);
void pp_sample_clear (PpSample *self);

/* What the values are, and for stored ones their caveats. */
void pp_sample_introduce (const PpSample *self, PpAnswer *answer);
void pp_sample_introduce_lot (const PpLot *lot, PpAnswer *answer);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (PpSample, pp_sample_clear)
