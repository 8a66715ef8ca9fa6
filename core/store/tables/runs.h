/* Whole records by the id of their row in `runs`. */
#pragma once

#include "core/store/tables/record-tables.h"

/* A run with no row in `outcomes` reads as ERROR, with this reason. */
#define PP_INTERRUPTED                                                                                       \
  "The test was interrupted before its verdict, or is still running. Test the unit again."

/* Sets `id` to 0 if there is none. */
gboolean pp_runs_find (PpStore *store, const char *uuid, gint64 *id, GError **error);

/* The columns of pp_runs_table, then the model file's hash and its text. */
PpStatement *pp_runs_select_beginning (PpStore *store, gint64 id, GError **error);

/* The tables that a run's end fills: its outcome, then its lists, then NULL. */
const PpSqlTable *pp_runs_ending_table (gsize index);
