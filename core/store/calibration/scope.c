#include "core/store/calibration/scope.h"

const PpSqlTable *const pp_calibration_tables[] = {
  &pp_backlights_table, &pp_backlight_readings_table, &pp_corrections_table,
  &pp_steps_table,      &pp_step_figures_table,       NULL,
};

gboolean
pp_scope_insert (PpStore *store, const PpSqlTable *table, const PpScope *scope, gconstpointer row, gint64 *id,
                 GError **error)
{
  return pp_sql_table_insert (
    table, store, row, (const char *const[]){ "station", "model", "simulated", NULL },
    (const char *const[]){ scope->station, scope->model, scope->simulated ? "1" : "0" }, id, error);
}

PpStatement *
pp_scope_select (PpStore *store, const PpSqlTable *table, const char *rest, const PpScope *scope,
                 GError **error)
{
  g_autofree char *columns = pp_sql_table_list_columns (table);
  g_autofree char *sql = g_strdup_printf ("SELECT %s, id FROM %s WHERE %s", columns, table->name, rest);

  return pp_database_prepare (store, error, sql, "tti", scope->station, scope->model,
                              (gint64) scope->simulated);
}

gboolean
pp_scope_insert_with_list (PpStore *store, const PpSqlTable *table, const PpScope *scope, gconstpointer row,
                           const PpSqlTable *list_table, const GPtrArray *list, GError **error)
{
  gint64 id = 0;

  if (!pp_database_begin (store, error))
    return FALSE;

  gboolean written = pp_scope_insert (store, table, scope, row, &id, error)
                     && pp_sql_table_insert_list (list_table, store, id, list, error);

  return pp_database_end (store, written, error);
}

gboolean
pp_scope_read_with_list (PpStore *store, PpStatement *statement, const PpSqlTable *table, gpointer row,
                         const PpSqlTable *list_table, GPtrArray *list, gboolean *exists, GError **error)
{
  if (!pp_statement_next (statement, exists, error))
    return FALSE;
  return !*exists
         || (pp_sql_table_read_row (table, store, statement, row, error)
             && pp_sql_table_read_list (
               list_table, store, pp_statement_integer (statement, (int) table->n_columns), list, error));
}
