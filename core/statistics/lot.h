/* The figures of one model's stored results, either real or simulated and never both. */
#pragma once

#include "core/statistics/series.h"
#include "core/store/query.h"

typedef struct
{
  char *model;
  GStrv lots, stations; /* their names */
  gboolean simulated;
  gint64 simulated_left_out; /* attempts */
  PpCounts counts;           /* of all the attempts that match */
  PpYield yield;
  guint partial;           /* of the attempts in `origins`, those on less than plan `line` */
  GDateTime *first, *last; /* of those attempts; NULL if there is none */
  GArray *origins;         /* PpOrigin: by default each unit's first judged attempt */
  GPtrArray *series;       /* PpSeries, one for each item */
  GStringChunk *texts;
} PpLot;

/* Narrows the filter to one source, and gives the name of its one model. Fails with none or several. */
char *pp_lot_settle_filter (PpStore *store, PpFilter *filter, GError **error);

/* Fails if nothing matches, or more than one model does. */
PpLot *pp_lot_load (PpStore *store, const PpFilter *filter, const PpProgress *progress, GError **error);
void pp_lot_free (PpLot *self);

/* Fails with a list of the items that there are. */
const PpSeries *pp_lot_find_series (const PpLot *self, const char *item_id, GError **error);

/* Sentences, translated, on what its figures leave out or gloss over. Show them with the figures. */
GStrv pp_lot_list_caveats (const PpLot *self);

/* The lot's PpSeries that have failures, most first. They stay the lot's. */
GPtrArray *pp_lot_rank_failures (const PpLot *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpLot, pp_lot_free)
