/* What the store says about one station's shift. */
#pragma once

#include "core/store/query.h"
#include "ui/workplace/workplace.h"

#define PP_TALLY_LAST_UNITS 5

typedef struct
{
  char *store_path, *station, *model;
  PpSource source;
  GDateTime *shift_start;

  /* Once it is read. A store that cannot be read leaves them empty. */
  PpYield yield;
  GPtrArray *last_units; /* PpSummary of runs that have ended, newest first */
  char *drift;           /* a sentence about the model's items, or NULL */
} PpTally;

/* For the workplace's station, which must exist, and its model. */
PpTally *pp_tally_new (PpWorkplace *workplace);
void pp_tally_free (PpTally *self);

/* Blocks. For any thread. */
void pp_tally_read (PpTally *self);
