#include "core/store/chain/digest.h"

#include "core/store/tables/runs.h"

PpHash
pp_hash_from_text (const char *text)
{
  PpHash hash = { { 0 } };

  g_strlcpy (hash.text, text != NULL ? text : "", sizeof hash.text);
  return hash;
}

static void
add_word (GChecksum *sum, const char *word)
{
  g_checksum_update (sum, (const guchar *) word, (gssize) strlen (word) + 1);
}

static void
add_number (GChecksum *sum, const char *kind, guint64 number)
{
  guint64 big_endian = GUINT64_TO_BE (number);

  add_word (sum, kind);
  g_checksum_update (sum, (const guchar *) &big_endian, sizeof big_endian);
}

static void
add_value (GChecksum *sum, const char *name, PpStatement *statement, int column)
{
  PpValueType type = pp_statement_type (statement, column);
  gsize size = 0;

  if (type == PP_VALUE_NULL)
    return;
  add_word (sum, name);
  if (type == PP_VALUE_INTEGER)
    add_number (sum, "i", (guint64) pp_statement_integer (statement, column));
  else if (type == PP_VALUE_REAL)
    add_number (sum, "r", pp_real_bits (pp_statement_real (statement, column)));
  else if (type == PP_VALUE_TEXT)
    {
      add_word (sum, "t");
      add_word (sum, pp_statement_text (statement, column));
    }
  else
    {
      const guchar *bytes = pp_statement_bytes (statement, column, &size);

      add_number (sum, "b", size);
      g_checksum_update (sum, bytes, (gssize) size);
    }
}

typedef struct
{
  GChecksum *content, *waveforms;
  gboolean has_waveforms;
} Sums;

/* Takes the statement, which may be NULL. */
static gboolean
add_rows (Sums *sums, PpStore *store, const PpSqlTable *table, PpStatement *statement, GError **error)
{
  g_autoptr (PpStatement) rows = statement;
  gboolean has_row = FALSE;

  for (guint64 position = 0; pp_statement_next (rows, &has_row, error); position++)
    {
      if (!has_row)
        return TRUE;
      add_number (sums->content, table->name, position);
      for (int i = 0; i < (int) table->n_columns; i++)
        if (table->columns[i].type != PP_COLUMN_WAVEFORM)
          add_value (sums->content, table->columns[i].name, rows, i);
        else if (pp_statement_type (rows, i) != PP_VALUE_NULL)
          {
            sums->has_waveforms = TRUE;
            add_number (sums->waveforms, table->name, position);
            add_value (sums->waveforms, table->columns[i].name, rows, i);
          }
      if (table == &pp_runs_table)
        {
          add_value (sums->content, "model_hash", rows, (int) table->n_columns);
          add_value (sums->content, "model_text", rows, (int) table->n_columns + 1);
        }
    }
  return FALSE;
}

static Sums
begin_sums (void)
{
  return (Sums){ g_checksum_new (G_CHECKSUM_SHA256), g_checksum_new (G_CHECKSUM_SHA256) };
}

static PpDigest
end_sums (Sums *sums)
{
  PpDigest digest = { pp_hash_from_text (g_checksum_get_string (sums->content)),
                      pp_hash_from_text (sums->has_waveforms ? g_checksum_get_string (sums->waveforms)
                                                             : NULL) };

  g_checksum_free (sums->content);
  g_checksum_free (sums->waveforms);
  return digest;
}

gboolean
pp_digest_beginning (PpStore *store, gint64 run, PpDigest *digest, GError **error)
{
  Sums sums = begin_sums ();
  gboolean read =
    add_rows (&sums, store, &pp_runs_table, pp_runs_select_beginning (store, run, error), error);

  *digest = end_sums (&sums);
  return read;
}

gboolean
pp_digest_ending (PpStore *store, gint64 run, PpDigest *digest, GError **error)
{
  Sums sums = begin_sums ();
  gboolean read = TRUE;
  const PpSqlTable *table = NULL;

  for (gsize i = 0; read && (table = pp_runs_ending_table (i)) != NULL; i++)
    read = add_rows (&sums, store, table, pp_sql_table_select_list (table, store, run, error), error);
  *digest = end_sums (&sums);
  return read;
}
