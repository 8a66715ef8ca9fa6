#include "tests/core/store/synthetic.h"

#include "core/store/tables/record-tables.h"
#include "tests/support/check.h"

#include <float.h>

#define ROWS 4
#define ROW_OF_NULLS 2

static void
fill_member (const PpColumn *column, gpointer member, int n, gboolean null)
{
  const double edges[] = { DBL_MAX, -DBL_MIN, INFINITY, 0, 1e15 };

  switch (column->type)
    {
    case PP_COLUMN_TEXT:
      if (!null || !column->optional)
        *(char **) member = null ? g_strdup ("") : g_strdup_printf ("%d,5 'NULL' \"{?1}\" \\x\n色", n);
      break;
    case PP_COLUMN_INT:
      *(int *) member = n % 2 == 0 ? n : -n;
      break;
    case PP_COLUMN_REAL:
      *(double *) member = null ? NAN : n % 3 == 0 ? edges[(gsize) n % G_N_ELEMENTS (edges)] : n / 7.0;
      break;
    case PP_COLUMN_NAME:
      *(int *) member = n % (int) g_strv_length ((char **) column->names);
      break;
    case PP_COLUMN_WAVEFORM:
      *(GBytes **) member = null ? NULL : g_bytes_new ((const guint8[]){ 0, '\\', 255, (guint8) n, 0 }, 5);
      break;
    case PP_COLUMN_SPECTRUM:
      *(PpSpectrum **) member = null ? NULL : g_new0 (PpSpectrum, 1);
      for (int i = 0; !null && i < PP_SPECTRUM_BANDS; i++)
        (*(PpSpectrum **) member)->values[i] = n + i / 4.0;
      break;
    case PP_COLUMN_UTC:
      *(GDateTime **) member = g_date_time_new_from_iso8601 ("2026-03-01T00:30:15.250001+05:45", NULL);
      break;
    default:
      break;
    }
}

static void
fill_row (const PpSqlTable *table, gpointer row, int *counter, gboolean null)
{
  for (gsize i = 0; i < table->n_columns; i++)
    fill_member (&table->columns[i], (guint8 *) row + table->columns[i].offset, ++*counter, null);
}

PpRecord *
synthetic_record (void)
{
  PpRecord *record = pp_record_new ();
  int counter = 0;

  record->model_text = g_strdup ("[model]\nname = 面板\n");
  fill_row (&pp_runs_table, record, &counter, FALSE);
  fill_row (&pp_outcomes_table, record, &counter, FALSE);
  for (const PpRecordList *list = pp_record_lists; list->table != NULL; list++)
    for (int i = 0; i < ROWS; i++)
      {
        gpointer row = g_malloc0 (list->table->row_size);

        fill_row (list->table, row, &counter, i == ROW_OF_NULLS);
        g_ptr_array_add (pp_record_list_rows (list, record), row);
      }
  return record;
}

static gboolean
is_same_member (const PpColumn *column, gconstpointer a, gconstpointer b)
{
  if (column->type == PP_COLUMN_INT || column->type == PP_COLUMN_NAME)
    return *(const int *) a == *(const int *) b;
  if (column->type == PP_COLUMN_REAL)
    return *(const double *) a == *(const double *) b
           || (isnan (*(const double *) a) && isnan (*(const double *) b));

  gpointer first = *(const gpointer *) a;
  gpointer second = *(const gpointer *) b;

  if (first == NULL || second == NULL)
    return first == second;
  if (column->type == PP_COLUMN_TEXT)
    return g_str_equal (first, second);
  if (column->type == PP_COLUMN_WAVEFORM)
    return g_bytes_equal (first, second);
  if (column->type != PP_COLUMN_SPECTRUM)
    return g_date_time_equal (first, second)
           && g_date_time_get_utc_offset (first) == g_date_time_get_utc_offset (second);
  for (int i = 0; i < PP_SPECTRUM_BANDS; i++)
    if ((float) ((PpSpectrum *) first)->values[i] != (float) ((PpSpectrum *) second)->values[i])
      return FALSE;
  return TRUE;
}

static void
assert_same_row (const PpSqlTable *table, gconstpointer read, gconstpointer written)
{
  for (const PpColumn *column = table->columns; column < table->columns + table->n_columns; column++)
    if (!is_same_member (column, (const guint8 *) read + column->offset,
                         (const guint8 *) written + column->offset))
      fail_msg ("%s.%s came back changed.", table->name, column->name);
}

void
assert_same_record (const PpRecord *read, const PpRecord *written)
{
  assert_string_equal (read->model_text, written->model_text);
  assert_same_row (&pp_runs_table, read, written);
  assert_same_row (&pp_outcomes_table, read, written);
  for (const PpRecordList *list = pp_record_lists; list->table != NULL; list++)
    {
      const GPtrArray *rows = pp_record_list_rows (list, read);

      assert_int_equal (rows->len, pp_record_list_rows (list, written)->len);
      for (guint i = 0; i < rows->len; i++)
        assert_same_row (list->table, rows->pdata[i], pp_record_list_rows (list, written)->pdata[i]);
    }
}
