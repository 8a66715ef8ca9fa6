/* Builds the SQL of a filter, with users' text only in parameters. */
#pragma once

#include "core/store/query.h"
#include "core/store/sql/database.h"

#define PP_QUERY_RUNS "runs r LEFT JOIN outcomes o ON o.owner = r.id"

typedef struct
{
  GString *sql;
  GPtrArray *parameters;
} PpQuery;

PpQuery *pp_query_new (const char *beginning);
void pp_query_free (PpQuery *self);

/* Appends " FROM ... WHERE ...", over PP_QUERY_RUNS and any further `tables`. */
void pp_query_add_filter (PpQuery *self, const char *tables, const PpFilter *filter);

/* Appends a subquery's " FROM ... WHERE ...": the judged attempts `e`, with outcomes `v`, of the unit of `r`.
 * `lot` and `until` may be NULL. */
void pp_query_add_same_unit (PpQuery *self, const char *lot, GDateTime *until);

/* Appends "(1, 2, 3)". */
void pp_query_add_ids (PpQuery *self, const gint64 *ids, guint count);

PpStatement *pp_query_prepare (const PpQuery *self, PpStore *store, GError **error);

/* Calls `take` for each row. Only the database can fail it. */
gboolean pp_query_run (const PpQuery *self, PpStore *store, void (*take) (PpStatement *row, gpointer data),
                       gpointer data, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpQuery, pp_query_free)
