#include "core/store/query.h"

#include "core/store/runs.h"

static PpStatement *
select_runs (PpStore *self, const PpFilter *filter, GError **error)
{
  /* The serial's condition is spelled apart so that its index is used. */
  g_autofree char *sql =
    g_strdup_printf ("SELECT id FROM runs LEFT JOIN outcomes ON owner = id"
                     " WHERE %s AND (?2 IS NULL OR lower (model) = lower (?2)) AND (?3 IS NULL OR lot = ?3)"
                     " AND (?4 IS NULL OR coalesce (verdict, 'ERROR') = upper (?4)) ORDER BY id",
                     filter->serial != NULL ? "serial = ?1" : "?1 IS NULL");

  return pp_database_prepare (self, error, sql, "tttt", filter->serial, filter->model, filter->lot,
                              filter->verdict);
}

gboolean
pp_store_each_record (PpStore *self, const PpFilter *filter, PpRecordFunc func, gpointer user_data,
                      GError **error)
{
  g_autoptr (PpStatement) runs = select_runs (self, filter != NULL ? filter : &(const PpFilter){ 0 }, error);
  gboolean has_row = FALSE;

  while (runs != NULL && pp_database_next (self, runs, &has_row, error))
    {
      if (!has_row)
        return TRUE;

      g_autoptr (PpRecord) record = pp_runs_read_record (self, pp_statement_integer (runs, 0), error);

      if (record == NULL || !func (record, user_data, error))
        break;
    }
  return FALSE;
}
