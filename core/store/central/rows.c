#include "core/store/central/rows.h"

#include "core/store/central/schema.h"
#include "core/store/sql/postgres-values.h"
#include "core/store/tables/runs.h"

/* PostgreSQL's binary array starts with five words: dimensions, whether it has NULLs, the elements' type,
 * their number, and the first index. */
#define ARRAY_LENGTH_OFFSET 12

static void
append_word (GByteArray *array, guint32 word)
{
  guint32 big_endian = GUINT32_TO_BE (word);

  g_byte_array_append (array, (const guint8 *) &big_endian, sizeof big_endian);
}

static GByteArray *
begin_array (const PpColumn *column)
{
  static const guint32 types[] = { [PP_VALUE_INTEGER] = PP_OID_INT4,
                                   [PP_VALUE_REAL] = PP_OID_FLOAT8,
                                   [PP_VALUE_TEXT] = PP_OID_TEXT,
                                   [PP_VALUE_BYTES] = PP_OID_BYTEA };
  const guint32 header[] = { 1, 1, types[pp_column_value_type (column)], 0, 1 };
  GByteArray *array = g_byte_array_new ();

  for (gsize i = 0; i < G_N_ELEMENTS (header); i++)
    append_word (array, header[i]);
  return array;
}

static void
append_element (GByteArray *array, const PpColumn *column, PpStatement *row, int index)
{
  PpValueType type = pp_column_value_type (column);
  gsize size = 0;

  if (pp_statement_type (row, index) == PP_VALUE_NULL)
    append_word (array, G_MAXUINT32);
  else if (type == PP_VALUE_INTEGER)
    {
      append_word (array, sizeof (guint32));
      append_word (array, (guint32) pp_statement_integer (row, index));
    }
  else if (type == PP_VALUE_REAL)
    {
      guint64 bits = pp_real_bits (pp_statement_real (row, index));

      append_word (array, sizeof bits);
      append_word (array, (guint32) (bits >> 32));
      append_word (array, (guint32) bits);
    }
  else
    {
      const guint8 *bytes = pp_statement_bytes (row, index, &size);

      append_word (array, (guint32) size);
      g_byte_array_append (array, bytes, (guint) size);
    }
}

/* An array for each column, and none if there are no rows. Takes the statement, which may be NULL. */
static GPtrArray *
read_arrays (PpStore *store, const PpSqlTable *table, PpStatement *statement, gboolean with_waveforms,
             GError **error)
{
  g_autoptr (PpStatement) rows = statement;
  g_autoptr (GPtrArray) arrays = g_ptr_array_new_with_free_func ((GDestroyNotify) g_byte_array_unref);
  gboolean has_row = FALSE;

  for (guint32 count = 1; pp_statement_next (rows, &has_row, error); count++)
    {
      if (!has_row)
        return g_steal_pointer (&arrays);
      for (guint i = 0; i < table->n_columns; i++)
        {
          guint32 length = GUINT32_TO_BE (count);

          if (count == 1)
            g_ptr_array_add (arrays, begin_array (&table->columns[i]));
          if (table->columns[i].type == PP_COLUMN_WAVEFORM && !with_waveforms)
            continue;
          append_element (arrays->pdata[i], &table->columns[i], rows, (int) i);
          memcpy (((GByteArray *) arrays->pdata[i])->data + ARRAY_LENGTH_OFFSET, &length, sizeof length);
        }
    }
  return NULL;
}

/* ?1 is the owner, or the model file's hash. The arrays follow. A new outcome gives a row. */
static char *
write_insert (const PpSqlTable *table)
{
  g_autofree char *columns = pp_sql_table_list_columns (table);
  g_autoptr (GString) arrays = g_string_new (NULL);

  for (gsize i = 0; i < table->n_columns; i++)
    g_string_append_printf (arrays, "%sCAST (?%" G_GSIZE_FORMAT " AS %s[])", i > 0 ? ", " : "", i + 2,
                            pp_central_type_name (&table->columns[i]));
  if (pp_central_is_packed (table))
    return g_strdup_printf ("INSERT INTO packed_%s (owner, %s) VALUES (?1, %s)", table->name, columns,
                            arrays->str);
  if (table == &pp_runs_table)
    return g_strdup_printf (
      "INSERT INTO runs (model_hash, %s) SELECT ?1, * FROM unnest (%s) ON CONFLICT DO NOTHING", columns,
      arrays->str);
  return g_strdup_printf ("INSERT INTO %s (owner, position, %s) SELECT ?1, ordinal - 1, %s"
                          " FROM unnest (%s) WITH ORDINALITY u (%s, ordinal)%s",
                          table->name, columns, columns, arrays->str, columns,
                          table == &pp_outcomes_table ? " ON CONFLICT DO NOTHING RETURNING 1" : "");
}

static PpStatement *
prepare_insert (PpStore *central, const PpSqlTable *table, const GPtrArray *arrays, GError **error)
{
  g_autofree char *sql = write_insert (table);
  PpStatement *insert = pp_database_prepare_cached (central, error, sql, "");

  for (guint i = 0; insert != NULL && i < arrays->len; i++)
    {
      const GByteArray *array = arrays->pdata[i];

      pp_statement_bind_bytes (insert, (int) i + 2, array->data, array->len);
    }
  return insert;
}

/* Under a lock, or two stations that each bring two new files could wait for each other. */
static gboolean
copy_model_file (PpStore *central, const char *hash, const char *text, GError **error)
{
  gint64 known = 0;

  if (!pp_statement_read_number (
        pp_database_prepare_cached (central, error, "SELECT 1 FROM model_files WHERE hash = ?1", "t", hash),
        &known, error))
    return FALSE;
  return known
         || (pp_database_execute (central, PP_CENTRAL_LOCK, error)
             && pp_statement_run (
               pp_database_prepare_cached (central, error,
                                           "INSERT INTO model_files VALUES (?1, ?2) ON CONFLICT DO NOTHING",
                                           "tt", hash, text),
               error));
}

gboolean
pp_central_copy_beginning (PpStore *store, PpStore *central, const PpEntry *entry, GError **error)
{
  g_autoptr (GPtrArray) arrays =
    read_arrays (store, &pp_runs_table, pp_runs_select_beginning (store, entry->run, error), TRUE, error);
  g_autoptr (PpStatement) row = arrays != NULL ? pp_runs_select_beginning (store, entry->run, error) : NULL;

  if (!pp_statement_finish (row, error))
    return FALSE;

  const char *hash = pp_statement_text (row, (int) pp_runs_table.n_columns);
  g_autoptr (PpStatement) insert = prepare_insert (central, &pp_runs_table, arrays, error);

  if (insert == NULL
      || !copy_model_file (central, hash, pp_statement_text (row, (int) pp_runs_table.n_columns + 1), error))
    return FALSE;
  pp_statement_bind_text (insert, 1, hash);
  return pp_statement_finish (insert, error);
}

gboolean
pp_central_copy_ending (PpStore *store, PpStore *central, const PpEntry *entry, gboolean with_waveforms,
                        gboolean *copied, GError **error)
{
  const PpSqlTable *table = NULL;
  gint64 owner = 0;

  *copied = FALSE;
  if (!pp_runs_find (central, entry->uuid, &owner, error))
    return FALSE;
  /* The outcome comes first, and tells whether the rest is needed. */
  for (gsize i = 0; owner != 0 && (i == 0 || *copied) && (table = pp_runs_ending_table (i)) != NULL; i++)
    {
      g_autoptr (GPtrArray) arrays = read_arrays (
        store, table, pp_sql_table_select_list (table, store, entry->run, error), with_waveforms, error);
      gboolean added = FALSE;

      if (arrays != NULL && arrays->len == 0)
        continue;

      g_autoptr (PpStatement) insert = arrays != NULL ? prepare_insert (central, table, arrays, error) : NULL;

      if (insert == NULL)
        return FALSE;
      pp_statement_bind_integer (insert, 1, owner);
      if (!pp_statement_next (insert, &added, error))
        return FALSE;
      *copied |= added;
    }
  return TRUE;
}
