/* Reads a series from a table that a user made. */
#include "core/base/error.h"
#include "core/statistics/series.h"
#include "core/table/headings.h"
#include "core/table/table.h"

#include <math.h>

#define MAX_FILE_BYTES PP_MIB (256)

typedef enum
{
  VALUE,
  SUBGROUP,
  PART,
  APPRAISER,
  TRIAL,
  N_ROLES,
} Role;

typedef struct
{
  PpTable *table;
  const char *const *headings; /* by Role; NULL for one that is not wanted */
  int columns[N_ROLES];
  GHashTable *trials;
} Reader;

static gboolean
note_trial (Reader *reader, const PpRow *row, const char *const *cells, GError **error)
{
  return reader->headings[TRIAL] == NULL
         || g_hash_table_add (reader->trials,
                              g_strjoin ("\n", cells[PART], cells[APPRAISER], cells[TRIAL], NULL))
         || pp_table_fail (reader->table, row->line, error,
                           "Trial %s of part %s by appraiser %s is given twice. Remove or renumber one.",
                           cells[TRIAL], cells[PART], cells[APPRAISER]);
}

/* A spreadsheet's row of sums or means would count as one more unit. `row` is not empty. */
static gboolean
refuse_summary (const Reader *reader, const PpRow *row, GError **error)
{
  static const char *const labels[] = { "total",   "totals", "subtotal", "grandtotal", "sum",
                                        "average", "avg",    "mean",     "median",     "stdev",
                                        "stddev",  "合计",   "合計",     "总计",       "總計",
                                        "小计",    "小計",   "平均",     "平均值",     NULL };
  int column = 0;

  while (*pp_row_get_cell (row, column) == '\0')
    column++;

  const char *first = pp_row_get_cell (row, column);
  g_autofree char *simple = g_ascii_isdigit (*first) ? NULL : pp_heading_simplify (first);

  return simple == NULL || !g_strv_contains (labels, simple)
         || pp_table_fail (reader->table, row->line, error,
                           "The row '%s' is a summary, not a measurement. Remove it, or begin it with #.",
                           first);
}

static gboolean
add_row (PpSeries *self, Reader *reader, const PpRow *row, GError **error)
{
  const char *cells[N_ROLES] = { pp_row_get_cell (row, reader->columns[VALUE]) };
  double value = NAN;

  if (*cells[VALUE] == '\0')
    return TRUE;
  if (!refuse_summary (reader, row, error))
    return FALSE;
  for (int role = SUBGROUP; role < N_ROLES; role++)
    {
      gboolean wanted = reader->headings[role] != NULL;

      cells[role] =
        g_string_chunk_insert_const (self->texts, wanted ? pp_row_get_cell (row, reader->columns[role]) : "");
      if (wanted && *cells[role] == '\0')
        return pp_table_fail (reader->table, row->line, error, "The column '%s' is empty here. Fill it in.",
                              reader->headings[role]);
    }
  if (!pp_table_get_number (reader->table, row, reader->columns[VALUE], &value, error)
      || !note_trial (reader, row, cells, error))
    return FALSE;

  PpOrigin origin = { 0, cells[PART], "", cells[APPRAISER], cells[SUBGROUP] };

  g_array_append_val (self->values, value);
  g_array_append_val (self->origins, origin);
  return TRUE;
}

static PpSeries *
read_file (const char *path, const char *const *headings, GError **error)
{
  g_autoptr (PpTable) table = pp_table_open (path, MAX_FILE_BYTES, error);
  g_autoptr (GHashTable) trials = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (PpSeries) self =
    pp_series_new (pp_item_new (headings[VALUE], headings[VALUE], "", 4, pp_limits_none ()), NULL);
  Reader reader = { table, headings, .trials = trials };
  const PpRow *row = NULL;

  if (table == NULL)
    return NULL;
  for (int role = 0; role < N_ROLES; role++)
    if (headings[role] != NULL && !pp_table_find_column (table, headings[role], &reader.columns[role], error))
      return NULL;
  while (pp_table_next (table, &row, error))
    {
      if (row == NULL)
        return g_steal_pointer (&self);
      if (!add_row (self, &reader, row, error))
        break;
    }
  return NULL;
}

PpSeries *
pp_series_read (const char *path, const char *value_column, const char *subgroup_column, GError **error)
{
  return read_file (path, (const char *const[N_ROLES]){ value_column, subgroup_column }, error);
}

PpSeries *
pp_series_read_study (const char *path, GError **error)
{
  return read_file (path, (const char *const[N_ROLES]){ "value", NULL, "part", "appraiser", "trial" }, error);
}
