#include "core/store/table.h"

#include <math.h>
#include <string.h>

typedef union
{
  float value;
  guint32 bits;
} FloatBits;

char *
pp_table_list_columns (const PpTable *self)
{
  GString *list = g_string_new (NULL);

  for (gsize i = 0; i < self->n_columns; i++)
    g_string_append_printf (list, "%s%s", i > 0 ? ", " : "", self->columns[i].name);
  return g_string_free (list, FALSE);
}

static int
bind_spectrum (PpStatement *statement, int index, const PpSpectrum *spectrum)
{
  guint32 words[PP_SPECTRUM_BANDS];

  if (spectrum == NULL)
    return sqlite3_bind_null (statement, index);
  for (gsize i = 0; i < PP_SPECTRUM_BANDS; i++)
    {
      FloatBits number = { .value = (float) spectrum->values[i] };

      words[i] = g_htonl (number.bits);
    }
  return sqlite3_bind_blob (statement, index, words, sizeof words, SQLITE_TRANSIENT);
}

static int
bind_bytes (PpStatement *statement, int index, GBytes *bytes)
{
  if (bytes == NULL)
    return sqlite3_bind_null (statement, index);
  return sqlite3_bind_blob64 (statement, index, g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes),
                              SQLITE_STATIC);
}

static int
bind_utc (PpStatement *statement, int index, GDateTime *time)
{
  g_autoptr (GDateTime) utc = g_date_time_to_utc (time);

  return sqlite3_bind_text (statement, index, g_date_time_format (utc, "%Y-%m-%dT%H:%M:%S.%fZ"), -1, g_free);
}

static int
bind_column (PpStatement *statement, int index, const PpColumn *column, gconstpointer row)
{
  gconstpointer member = (const guint8 *) row + column->offset;

  switch (column->type)
    {
    case PP_COLUMN_TEXT:
      return sqlite3_bind_text (statement, index, *(char *const *) member, -1, SQLITE_STATIC);
    case PP_COLUMN_INT:
      return sqlite3_bind_int (statement, index, *(const int *) member);
    case PP_COLUMN_REAL:
      return sqlite3_bind_double (statement, index, *(const double *) member);
    case PP_COLUMN_NAME:
      return sqlite3_bind_text (statement, index, column->names[*(const int *) member], -1, SQLITE_STATIC);
    case PP_COLUMN_BYTES:
      return bind_bytes (statement, index, *(GBytes *const *) member);
    case PP_COLUMN_SPECTRUM:
      return bind_spectrum (statement, index, *(PpSpectrum *const *) member);
    case PP_COLUMN_UTC:
      return bind_utc (statement, index, *(GDateTime *const *) member);
    case PP_COLUMN_UTC_OFFSET:
    default:
      return sqlite3_bind_int64 (statement, index,
                                 g_date_time_get_utc_offset (*(GDateTime *const *) member) / G_USEC_PER_SEC);
    }
}

/* The table's own columns are its first parameters. */
static PpStatement *
prepare_insert (const PpTable *self, PpStore *store, const char *const *extra_columns, GError **error)
{
  g_autofree char *columns = pp_table_list_columns (self);
  g_autoptr (GString) sql = g_string_new (NULL);
  gsize count = self->n_columns;

  g_string_printf (sql, "INSERT INTO %s (%s", self->name, columns);
  for (gsize i = 0; extra_columns[i] != NULL; i++, count++)
    g_string_append_printf (sql, ", %s", extra_columns[i]);
  for (gsize i = 0; i < count; i++)
    g_string_append (sql, i == 0 ? ") VALUES (?" : ", ?");
  g_string_append_c (sql, ')');
  return pp_database_prepare (store, error, sql->str, "");
}

static gboolean
insert_row (const PpTable *self, PpStore *store, PpStatement *statement, gconstpointer row, GError **error)
{
  for (gsize i = 0; i < self->n_columns; i++)
    if (bind_column (statement, (int) i + 1, &self->columns[i], row) != SQLITE_OK)
      return pp_database_fail (store, error);
  return pp_database_finish (store, statement, error);
}

gboolean
pp_table_insert (const PpTable *self, PpStore *store, gconstpointer row, const char *const *extra_columns,
                 const char *const *extra_values, GError **error)
{
  g_autoptr (PpStatement) statement = prepare_insert (self, store, extra_columns, error);

  if (statement == NULL)
    return FALSE;
  for (gsize i = 0; extra_columns[i] != NULL; i++)
    sqlite3_bind_text (statement, (int) (self->n_columns + i) + 1, extra_values[i], -1, SQLITE_STATIC);
  return insert_row (self, store, statement, row, error);
}

gboolean
pp_table_insert_list (const PpTable *self, PpStore *store, gint64 owner, const GPtrArray *rows,
                      GError **error)
{
  g_autoptr (PpStatement) statement =
    prepare_insert (self, store, (const char *const[]){ "owner", "position", NULL }, error);

  if (statement == NULL)
    return FALSE;
  for (guint i = 0; i < rows->len; i++)
    {
      sqlite3_reset (statement);
      sqlite3_bind_int64 (statement, (int) self->n_columns + 1, owner);
      sqlite3_bind_int64 (statement, (int) self->n_columns + 2, i);
      if (!insert_row (self, store, statement, rows->pdata[i], error))
        return FALSE;
    }
  return TRUE;
}

static gboolean
read_spectrum (const void *blob, gsize size, PpSpectrum **spectrum)
{
  guint32 words[PP_SPECTRUM_BANDS];

  if (size != sizeof words)
    return FALSE;
  memcpy (words, blob, size);
  *spectrum = g_new (PpSpectrum, 1);
  for (gsize i = 0; i < PP_SPECTRUM_BANDS; i++)
    {
      FloatBits number = { .bits = g_ntohl (words[i]) };

      (*spectrum)->values[i] = number.value;
    }
  return TRUE;
}

static gboolean
read_name (const char *text, const char *const *names, int *index)
{
  for (*index = 0; names[*index] != NULL; (*index)++)
    if (g_str_equal (text, names[*index]))
      return TRUE;
  *index = 0;
  return FALSE;
}

static gboolean
apply_offset (GDateTime **time, int offset_s)
{
  if (*time == NULL || offset_s <= -24 * 3600 || offset_s >= 24 * 3600)
    return FALSE;

  g_autoptr (GTimeZone) zone = g_time_zone_new_offset (offset_s);
  g_autoptr (GDateTime) utc = *time;

  *time = g_date_time_to_timezone (utc, zone);
  return *time != NULL;
}

/* FALSE for a value that this program could not have written. */
static gboolean
read_column (PpStatement *statement, int index, const PpColumn *column, gpointer member)
{
  if (sqlite3_column_type (statement, index) == SQLITE_NULL)
    {
      if (column->type == PP_COLUMN_REAL)
        *(double *) member = NAN;
      return TRUE;
    }
  switch (column->type)
    {
    case PP_COLUMN_TEXT:
      *(char **) member = g_utf8_make_valid ((const char *) sqlite3_column_text (statement, index), -1);
      return TRUE;
    case PP_COLUMN_INT:
      *(int *) member = sqlite3_column_int (statement, index);
      return TRUE;
    case PP_COLUMN_REAL:
      *(double *) member = sqlite3_column_double (statement, index);
      return TRUE;
    case PP_COLUMN_NAME:
      return read_name ((const char *) sqlite3_column_text (statement, index), column->names, member);
    case PP_COLUMN_BYTES:
      *(GBytes **) member =
        g_bytes_new (sqlite3_column_blob (statement, index), (gsize) sqlite3_column_bytes (statement, index));
      return TRUE;
    case PP_COLUMN_SPECTRUM:
      return read_spectrum (sqlite3_column_blob (statement, index),
                            (gsize) sqlite3_column_bytes (statement, index), member);
    case PP_COLUMN_UTC:
      *(GDateTime **) member =
        g_date_time_new_from_iso8601 ((const char *) sqlite3_column_text (statement, index), NULL);
      return *(GDateTime **) member != NULL;
    case PP_COLUMN_UTC_OFFSET:
    default:
      return apply_offset (member, sqlite3_column_int (statement, index));
    }
}

gboolean
pp_table_read_row (const PpTable *self, PpStore *store, PpStatement *statement, gpointer row, GError **error)
{
  for (gsize i = 0; i < self->n_columns; i++)
    if (!read_column (statement, (int) i, &self->columns[i], (guint8 *) row + self->columns[i].offset))
      return pp_fail (error, PP_ERROR_STORE,
                      "The results database %s has a damaged value in %s.%s. Restore it from a backup.",
                      store->path, self->name, self->columns[i].name);
  return TRUE;
}

gboolean
pp_table_read_rows (const PpTable *self, PpStore *store, PpStatement *statement, GPtrArray *rows,
                    GError **error)
{
  gboolean has_row = FALSE;

  while (pp_database_next (store, statement, &has_row, error))
    {
      if (!has_row)
        return TRUE;

      gpointer row = g_malloc0 (self->row_size);

      g_ptr_array_add (rows, row);
      if (!pp_table_read_row (self, store, statement, row, error))
        break;
    }
  return FALSE;
}

gboolean
pp_table_read_list (const PpTable *self, PpStore *store, gint64 owner, GPtrArray *rows, GError **error)
{
  g_autofree char *columns = pp_table_list_columns (self);
  g_autofree char *sql =
    g_strdup_printf ("SELECT %s FROM %s WHERE owner = ? ORDER BY position", columns, self->name);
  g_autoptr (PpStatement) statement = pp_database_prepare (store, error, sql, "i", owner);

  return statement != NULL && pp_table_read_rows (self, store, statement, rows, error);
}
