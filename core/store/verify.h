/* Checks a store's records against its hash chain, while stations go on writing. */
#pragma once

#include "core/store/store.h"

#define PP_VERIFY_MAX_FINDINGS 1000

typedef struct
{
  const char *kind; /* "edited", "removed", "added", "chain" or "damaged" */
  char *uuid;       /* may be NULL */
  char *serial;     /* may be NULL */
  char *text;
} PpFinding;

typedef struct
{
  gint64 records;
  gint64 bare;      /* of those, the ones that rightly lack their waveforms */
  gint64 witnessed; /* of those, the ones that the central witness holds whole; -1 without it */
  char *head;       /* a station's last link; NULL for the central database and for an empty one */
  gint64 n_findings;
  GPtrArray *findings; /* PpFinding: the first ones */
} PpVerification;

/* What was kept elsewhere, and so can show a chain that was cut short or written anew. Either may be NULL. */
typedef struct
{
  const char *head; /* from an earlier check */
  PpStore *central;
} PpWitnesses;

/* NULL if the check could not be made. */
PpVerification *pp_store_verify (PpStore *store, const PpWitnesses *witnesses, GError **error);
void pp_verification_free (PpVerification *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpVerification, pp_verification_free)
