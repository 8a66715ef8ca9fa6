#include "core/store/tables/indexes.h"

/* The first two give lists their order. The others answer questions about a unit and about failed items
 * without the tables. */
gboolean
pp_indexes_create (PpStore *store, GError **error)
{
  return pp_database_execute (
    store,
    "CREATE INDEX IF NOT EXISTS runs_by_time ON runs (started_utc, id);"
    "CREATE INDEX IF NOT EXISTS runs_by_lot ON runs (lot, started_utc, id);"
    "CREATE INDEX IF NOT EXISTS runs_by_unit ON runs (serial, model, simulated, lot, started_utc);"
    "CREATE INDEX IF NOT EXISTS items_failed ON items (id, owner) WHERE verdict = 'FAIL'",
    error);
}
