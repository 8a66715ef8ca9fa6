#include "core/store/query-indexes.h"

gboolean
pp_query_create_indexes (PpStore *store, GError **error)
{
  return pp_database_execute (store,
                              "CREATE INDEX IF NOT EXISTS runs_by_lot ON runs (lot);"
                              "CREATE INDEX IF NOT EXISTS runs_by_time ON runs (started_utc)",
                              error);
}
