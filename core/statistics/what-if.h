/* Judges stored units again under other limits. It only reads the store. */
#pragma once

#include "core/store/query.h"

typedef struct
{
  const char *item_id;
  double min, max;   /* NAN for no limit */
  gboolean optional; /* it is no error if the results lack the item */
} PpTrialLimits;

typedef struct
{
  char *item_id, *label;
  PpLimits before, after;            /* `before` is the newest */
  guint failed_before, failed_after; /* first attempts */
} PpWhatIfItem;

/* A unit whose last verdict would be another. ERROR means that what was stored does not decide it. */
typedef struct
{
  gint64 id;
  char *serial;
  PpVerdict before, after;
} PpWhatIfUnit;

typedef struct
{
  PpYield before, after;
  guint newly_failed, newly_passed, undecided; /* units, by their last attempts */
  GArray *items;                               /* PpWhatIfItem, for each of the trial limits */
  GArray *units;                               /* PpWhatIfUnit, sorted by serial */
} PpWhatIf;

/* `limits` holds PpTrialLimits; other items keep those that judged them. The results must be of one model. */
PpWhatIf *pp_what_if_judge (PpStore *store, const PpFilter *filter, const GArray *limits,
                            const PpProgress *progress, GError **error);
void pp_what_if_free (PpWhatIf *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpWhatIf, pp_what_if_free)
