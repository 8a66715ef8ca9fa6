#include "core/store/tables/table.h"

const PpColumn *
pp_sql_table_find_waveform (const PpSqlTable *self)
{
  for (gsize i = 0; i < self->n_columns; i++)
    if (self->columns[i].type == PP_COLUMN_WAVEFORM)
      return &self->columns[i];
  return NULL;
}

char *
pp_sql_table_list_columns (const PpSqlTable *self)
{
  GString *list = g_string_new (NULL);

  for (gsize i = 0; i < self->n_columns; i++)
    g_string_append_printf (list, "%s\"%s\"", i > 0 ? ", " : "", self->columns[i].name);
  return g_string_free (list, FALSE);
}

/* The table's own columns are its first parameters. */
static PpStatement *
prepare_insert (const PpSqlTable *self, PpStore *store, const char *const *extra_columns, GError **error)
{
  g_autofree char *columns = pp_sql_table_list_columns (self);
  g_autoptr (GString) sql = g_string_new (NULL);
  gsize count = self->n_columns;

  g_string_printf (sql, "INSERT INTO %s (%s", self->name, columns);
  for (gsize i = 0; extra_columns[i] != NULL; i++, count++)
    g_string_append_printf (sql, ", %s", extra_columns[i]);
  for (gsize i = 0; i < count; i++)
    g_string_append (sql, i == 0 ? ") VALUES (?" : ", ?");
  g_string_append_c (sql, ')');
  return pp_database_prepare_cached (store, error, sql->str, "");
}

static gboolean
insert_row (const PpSqlTable *self, PpStatement *statement, gconstpointer row, GError **error)
{
  for (gsize i = 0; i < self->n_columns; i++)
    pp_column_bind (&self->columns[i], statement, (int) i + 1, row);
  return pp_statement_finish (statement, error);
}

gboolean
pp_sql_table_insert (const PpSqlTable *self, PpStore *store, gconstpointer row,
                     const char *const *extra_columns, const char *const *extra_values, gint64 *id,
                     GError **error)
{
  g_autoptr (PpStatement) statement = prepare_insert (self, store, extra_columns, error);

  if (statement == NULL)
    return FALSE;
  for (gsize i = 0; extra_columns[i] != NULL; i++)
    pp_statement_bind_text (statement, (int) (self->n_columns + i) + 1, extra_values[i]);
  return insert_row (self, statement, row, error)
         && (id == NULL
             || pp_statement_read_number (
               pp_database_prepare_cached (store, error, "SELECT last_insert_rowid ()", ""), id, error));
}

gboolean
pp_sql_table_insert_list (const PpSqlTable *self, PpStore *store, gint64 owner, const GPtrArray *rows,
                          GError **error)
{
  g_autoptr (PpStatement) statement =
    prepare_insert (self, store, (const char *const[]){ "owner", "position", NULL }, error);

  if (statement == NULL)
    return FALSE;
  for (guint i = 0; i < rows->len; i++)
    {
      pp_statement_reset (statement);
      pp_statement_bind_integer (statement, (int) self->n_columns + 1, owner);
      pp_statement_bind_integer (statement, (int) self->n_columns + 2, i);
      if (!insert_row (self, statement, rows->pdata[i], error))
        return FALSE;
    }
  return TRUE;
}

gboolean
pp_sql_table_read_row (const PpSqlTable *self, PpStore *store, PpStatement *statement, gpointer row,
                       GError **error)
{
  for (gsize i = 0; i < self->n_columns; i++)
    if (!pp_column_read (&self->columns[i], statement, (int) i, row))
      return pp_fail (error, PP_ERROR_STORE,
                      "The results database %s has a damaged value in %s.%s. Restore it from a backup.",
                      pp_store_name (store), self->name, self->columns[i].name);
  return TRUE;
}

gboolean
pp_sql_table_read_rows (const PpSqlTable *self, PpStore *store, PpStatement *statement, GPtrArray *rows,
                        GError **error)
{
  gboolean has_row = FALSE;

  while (pp_statement_next (statement, &has_row, error))
    {
      if (!has_row)
        return TRUE;

      gpointer row = g_malloc0 (self->row_size);

      g_ptr_array_add (rows, row);
      if (!pp_sql_table_read_row (self, store, statement, row, error))
        break;
    }
  return FALSE;
}

PpStatement *
pp_sql_table_select_list (const PpSqlTable *self, PpStore *store, gint64 owner, GError **error)
{
  g_autofree char *columns = pp_sql_table_list_columns (self);
  g_autofree char *sql =
    g_strdup_printf ("SELECT %s FROM %s WHERE owner = ?1 ORDER BY position", columns, self->name);

  return pp_database_prepare_cached (store, error, sql, "i", owner);
}

gboolean
pp_sql_table_read_list (const PpSqlTable *self, PpStore *store, gint64 owner, GPtrArray *rows, GError **error)
{
  g_autoptr (PpStatement) statement = pp_sql_table_select_list (self, store, owner, error);

  return statement != NULL && pp_sql_table_read_rows (self, store, statement, rows, error);
}
