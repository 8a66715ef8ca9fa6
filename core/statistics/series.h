/* One item's values, in the order in which they were measured. */
#pragma once

#include "core/record/item.h"

/* Where a value came from. Texts are never NULL. */
typedef struct
{
  gint64 id; /* for pp_store_get_record; 0 in a file */
  const char *serial, *station, *operator_name;
  const char *subgroup; /* "" unless a file names one */
} PpOrigin;

typedef struct
{
  PpItem *item;        /* its id, label, unit and newest limits */
  GArray *values;      /* double; NAN where an attempt has none */
  GArray *origins;     /* PpOrigin, one for each value */
  GStringChunk *texts; /* behind the origins; NULL in a lot's series */
  gboolean simulated;
  gboolean limits_changed; /* some values were judged by other limits than `item` has */
  guint failed;            /* as they were judged */
  guint lower_bounds;      /* values that are only known to be this or more; they count as they stand */
} PpSeries;

/* Takes the item, and shares `origins`; with NULL it has its own. */
PpSeries *pp_series_new (PpItem *item, GArray *origins);
void pp_series_free (PpSeries *self);

/* From a table with headings. `subgroup_column` may be NULL. An empty cell is a missing value, and a row that
 * is labelled as a total or a mean is an error. */
PpSeries *pp_series_read (const char *path, const char *value_column, const char *subgroup_column,
                          GError **error);

/* From a gauge study with the columns part, appraiser, trial and value: the part becomes the serial, and the
 * appraiser the operator. */
PpSeries *pp_series_read_study (const char *path, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpSeries, pp_series_free)
