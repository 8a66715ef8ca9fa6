/* The results that matched a filter at one moment, to be read oldest first in batches. */
#pragma once

#include "core/store/query.h"

typedef struct PpResults PpResults;

/* `newest` keeps only so many, or all if 0. The store must outlive the results. */
PpResults *pp_results_select (PpStore *store, const PpFilter *filter, guint newest, GError **error);
void pp_results_free (PpResults *self);

guint pp_results_get_count (const PpResults *self);

/* PpItem with no value: each item that any result has, with the limits of the newest that has it. */
const GPtrArray *pp_results_get_columns (const PpResults *self);

/* It lasts until the function returns. */
typedef struct
{
  const PpSummary *summary;
  const GPtrArray *items;      /* PpItem with the limits that judged it, but no `reason` or `detail` */
  const PpItem *const *column; /* the same by column; NULL where this result has no such item */
  const char *limits_hash;
} PpResultRow;

typedef gboolean (*PpResultRowFunc) (const PpResultRow *row, gpointer user_data, GError **error);

/* Both stop when `func` fails. Rows are many times quicker than records. */
gboolean pp_results_each_row (PpResults *self, PpResultRowFunc func, gpointer user_data,
                              const PpProgress *progress, GError **error);
gboolean pp_results_each_record (PpResults *self, PpRecordFunc func, gpointer user_data,
                                 const PpProgress *progress, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpResults, pp_results_free)
