/* Whole records by the id of their row in `runs`. For this folder only. */
#pragma once

#include "core/store/database.h"

/* A run with no row in `outcomes` reads as ERROR, with this reason. */
#define PP_INTERRUPTED                                                                                       \
  "The test was interrupted before its verdict, or is still running. Test the unit again."

PpRecord *pp_runs_read_record (PpStore *store, gint64 id, GError **error);
