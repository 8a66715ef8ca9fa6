#include "core/store/table.h"

#include <math.h>
#include <string.h>

typedef union
{
  float value;
  guint32 bits;
} FloatBits;

PpValueType
pp_column_value_type (const PpColumn *self)
{
  static const PpValueType types[] = {
    [PP_COLUMN_TEXT] = PP_VALUE_TEXT,      [PP_COLUMN_INT] = PP_VALUE_INTEGER,
    [PP_COLUMN_REAL] = PP_VALUE_REAL,      [PP_COLUMN_NAME] = PP_VALUE_TEXT,
    [PP_COLUMN_WAVEFORM] = PP_VALUE_BYTES, [PP_COLUMN_SPECTRUM] = PP_VALUE_BYTES,
    [PP_COLUMN_UTC] = PP_VALUE_TEXT,       [PP_COLUMN_UTC_OFFSET] = PP_VALUE_INTEGER,
  };

  return types[self->type];
}

const PpColumn *
pp_table_find_waveform (const PpTable *self)
{
  for (gsize i = 0; i < self->n_columns; i++)
    if (self->columns[i].type == PP_COLUMN_WAVEFORM)
      return &self->columns[i];
  return NULL;
}

guint64
pp_real_bits (double number)
{
  guint64 bits = 0;

  if (number != 0)
    memcpy (&bits, &number, sizeof bits);
  return bits;
}

char *
pp_table_list_columns (const PpTable *self)
{
  GString *list = g_string_new (NULL);

  for (gsize i = 0; i < self->n_columns; i++)
    g_string_append_printf (list, "%s\"%s\"", i > 0 ? ", " : "", self->columns[i].name);
  return g_string_free (list, FALSE);
}

static void
bind_spectrum (PpStatement *statement, int index, const PpSpectrum *spectrum)
{
  guint32 words[PP_SPECTRUM_BANDS];

  for (gsize i = 0; spectrum != NULL && i < PP_SPECTRUM_BANDS; i++)
    {
      FloatBits number = { .value = (float) spectrum->values[i] };

      words[i] = g_htonl (number.bits);
    }
  pp_statement_bind_bytes (statement, index, spectrum != NULL ? words : NULL, sizeof words);
}

static void
bind_bytes (PpStatement *statement, int index, GBytes *bytes)
{
  gsize size = 0;
  gconstpointer data = bytes != NULL ? g_bytes_get_data (bytes, &size) : NULL;

  pp_statement_bind_bytes (statement, index, data, size);
}

char *
pp_table_format_time (GDateTime *time)
{
  g_autoptr (GDateTime) utc = g_date_time_to_utc (time);

  return g_date_time_format (utc, "%Y-%m-%dT%H:%M:%S.%fZ");
}

static void
bind_utc (PpStatement *statement, int index, GDateTime *time)
{
  g_autofree char *text = time != NULL ? pp_table_format_time (time) : NULL;

  pp_statement_bind_text (statement, index, text);
}

/* PostgreSQL would refuse anything but UTF-8. */
static void
bind_text (PpStatement *statement, int index, const char *text)
{
  g_autofree char *valid = text != NULL ? g_utf8_make_valid (text, -1) : NULL;

  pp_statement_bind_text (statement, index, valid);
}

static void
bind_column (PpStatement *statement, int index, const PpColumn *column, gconstpointer row)
{
  gconstpointer member = (const guint8 *) row + column->offset;

  switch (column->type)
    {
    case PP_COLUMN_TEXT:
      bind_text (statement, index, *(char *const *) member);
      break;
    case PP_COLUMN_INT:
      pp_statement_bind_integer (statement, index, *(const int *) member);
      break;
    case PP_COLUMN_REAL:
      pp_statement_bind_real (statement, index, *(const double *) member);
      break;
    case PP_COLUMN_NAME:
      pp_statement_bind_text (statement, index, column->names[*(const int *) member]);
      break;
    case PP_COLUMN_WAVEFORM:
      bind_bytes (statement, index, *(GBytes *const *) member);
      break;
    case PP_COLUMN_SPECTRUM:
      bind_spectrum (statement, index, *(PpSpectrum *const *) member);
      break;
    case PP_COLUMN_UTC:
      bind_utc (statement, index, *(GDateTime *const *) member);
      break;
    case PP_COLUMN_UTC_OFFSET:
    default:
      pp_statement_bind_integer (statement, index,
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
  return pp_database_prepare_cached (store, error, sql->str, "");
}

static gboolean
insert_row (const PpTable *self, PpStore *store, PpStatement *statement, gconstpointer row, GError **error)
{
  for (gsize i = 0; i < self->n_columns; i++)
    bind_column (statement, (int) i + 1, &self->columns[i], row);
  return pp_database_finish (store, statement, error);
}

gboolean
pp_table_insert (const PpTable *self, PpStore *store, gconstpointer row, const char *const *extra_columns,
                 const char *const *extra_values, gint64 *id, GError **error)
{
  g_autoptr (PpStatement) statement = prepare_insert (self, store, extra_columns, error);

  if (statement == NULL)
    return FALSE;
  for (gsize i = 0; extra_columns[i] != NULL; i++)
    pp_statement_bind_text (statement, (int) (self->n_columns + i) + 1, extra_values[i]);
  return insert_row (self, store, statement, row, error)
         && (id == NULL
             || pp_database_read_number (
               store, pp_database_prepare_cached (store, error, "SELECT last_insert_rowid ()", ""), id,
               error));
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
      pp_statement_reset (statement);
      pp_statement_bind_integer (statement, (int) self->n_columns + 1, owner);
      pp_statement_bind_integer (statement, (int) self->n_columns + 2, i);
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
  gconstpointer data = NULL;
  gsize size = 0;

  if (pp_statement_type (statement, index) == PP_VALUE_NULL)
    {
      if (column->type == PP_COLUMN_REAL)
        *(double *) member = NAN;
      if (column->type == PP_COLUMN_TEXT && !column->optional)
        *(char **) member = g_strdup ("");
      return TRUE;
    }
  switch (column->type)
    {
    case PP_COLUMN_TEXT:
      *(char **) member = g_utf8_make_valid (pp_statement_text (statement, index), -1);
      return TRUE;
    case PP_COLUMN_INT:
      *(int *) member = (int) pp_statement_integer (statement, index);
      return TRUE;
    case PP_COLUMN_REAL:
      *(double *) member = pp_statement_real (statement, index);
      return TRUE;
    case PP_COLUMN_NAME:
      return read_name (pp_statement_text (statement, index), column->names, member);
    case PP_COLUMN_WAVEFORM:
      data = pp_statement_bytes (statement, index, &size);
      *(GBytes **) member = g_bytes_new (data, size);
      return TRUE;
    case PP_COLUMN_SPECTRUM:
      data = pp_statement_bytes (statement, index, &size);
      return read_spectrum (data, size, member);
    case PP_COLUMN_UTC:
      *(GDateTime **) member = g_date_time_new_from_iso8601 (pp_statement_text (statement, index), NULL);
      return *(GDateTime **) member != NULL;
    case PP_COLUMN_UTC_OFFSET:
    default:
      return apply_offset (member, (int) pp_statement_integer (statement, index));
    }
}

gboolean
pp_table_read_row (const PpTable *self, PpStore *store, PpStatement *statement, gpointer row, GError **error)
{
  for (gsize i = 0; i < self->n_columns; i++)
    if (!read_column (statement, (int) i, &self->columns[i], (guint8 *) row + self->columns[i].offset))
      return pp_fail (error, PP_ERROR_STORE,
                      "The results database %s has a damaged value in %s.%s. Restore it from a backup.",
                      pp_store_name (store), self->name, self->columns[i].name);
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

PpStatement *
pp_table_select_list (const PpTable *self, PpStore *store, gint64 owner, GError **error)
{
  g_autofree char *columns = pp_table_list_columns (self);
  g_autofree char *sql =
    g_strdup_printf ("SELECT %s FROM %s WHERE owner = ?1 ORDER BY position", columns, self->name);

  return pp_database_prepare_cached (store, error, sql, "i", owner);
}

gboolean
pp_table_read_list (const PpTable *self, PpStore *store, gint64 owner, GPtrArray *rows, GError **error)
{
  g_autoptr (PpStatement) statement = pp_table_select_list (self, store, owner, error);

  return statement != NULL && pp_table_read_rows (self, store, statement, rows, error);
}
