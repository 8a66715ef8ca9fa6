/* Tries each instrument of a bench, and explains what is wrong. It writes only to the instrument's own link,
 * and only what its driver sends on connecting. The calls block, so a window makes them on another thread. */
#pragma once

#include "core/bench/bench.h"

typedef enum
{
  PP_FINDING_WORKS,
  PP_FINDING_FAULTY,
  PP_FINDING_NOT_CHECKED, /* it was stopped, or this program cannot drive the instrument */
} PpFindingState;

typedef struct
{
  char *title, *driver, *address; /* as in PpInstrument */
  PpFindingState state;
  char *identity; /* if it works */
  char *problem;  /* if it does not; whole sentences that name the instrument */
  char *advice;   /* more sentences on the likely cause, or NULL */
} PpFinding;

/* Leaves the instrument disconnected. */
PpFinding *pp_diagnose (PpInstrument *instrument, GCancellable *cancellable);
void pp_finding_free (PpFinding *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpFinding, pp_finding_free)
