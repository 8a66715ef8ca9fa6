/* Warns that an item is moving toward a limit, while units still pass. */
#pragma once

#include "core/statistics/series.h"
#include "core/store/query.h"

/* How many of the newest units are looked at. */
#define PP_DRIFT_WINDOW 200
#define PP_DRIFT_MIN_UNITS 12

typedef struct
{
  char *item_id;
  char *text; /* a whole sentence for the operator, translated */
  double earlier, recent, limit;
  double margin_used; /* the share of the way from `earlier` to `limit` */
} PpDrift;

/* NULL unless the newest values have moved toward a limit by more than chance, and by enough to matter. */
PpDrift *pp_drift_find (const PpSeries *series);
void pp_drift_free (PpDrift *self);

/* PpDrift, the worst first; mostly none. Set the filter's model, station and source. It reads only
 * PP_DRIFT_WINDOW units, so call it after each one, off the main thread. */
GPtrArray *pp_drift_check (PpStore *store, const PpFilter *filter, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpDrift, pp_drift_free)
