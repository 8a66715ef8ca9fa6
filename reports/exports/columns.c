#include "reports/exports/columns.h"

#include <math.h>

static const char *const leading[] = { "started", "serial",   "verdict", "model",   "lot",       "attempt",
                                       "station", "operator", "plan",    "partial", "simulated", "seconds" };
static const char *const trailing[] = { "failed_items", "lower_bounds", "reason",
                                        "utc_offset_h", "uuid",         "limits_hash" };

PpColumns *
pp_columns_new (const PpResults *results)
{
  const GPtrArray *items = pp_results_get_columns (results);
  PpColumns self = { g_ptr_array_new (), g_array_new (FALSE, FALSE, sizeof (PpCell)), items->len,
                     g_string_new (NULL), g_string_new (NULL) };

  for (gsize i = 0; i < G_N_ELEMENTS (leading); i++)
    g_ptr_array_add (self.headings, (gpointer) leading[i]);
  for (guint i = 0; i < items->len; i++)
    g_ptr_array_add (self.headings, ((const PpItem *) items->pdata[i])->id);
  for (gsize i = 0; i < G_N_ELEMENTS (trailing); i++)
    g_ptr_array_add (self.headings, (gpointer) trailing[i]);
  g_array_set_size (self.cells, self.headings->len);
  return g_memdup2 (&self, sizeof self);
}

void
pp_columns_free (PpColumns *self)
{
  g_ptr_array_unref (self->headings);
  g_array_unref (self->cells);
  g_string_free (self->failed, TRUE);
  g_string_free (self->lower_bounds, TRUE);
  g_free (self);
}

static void
add_id (GString *list, const PpItem *item)
{
  g_string_append (g_string_append (list, list->len > 0 ? " " : ""), item->id);
}

static PpCell
cell_of (PpColumns *self, const PpItem *item)
{
  if (item == NULL)
    return (PpCell){ PP_CELL_NUMBER, .number = NAN };
  if (item->verdict == PP_ITEM_FAIL)
    add_id (self->failed, item);
  if (item->bound == PP_BOUND_AT_LEAST)
    add_id (self->lower_bounds, item);
  return (PpCell){ PP_CELL_NUMBER, NULL, item->value,
                   item->verdict == PP_ITEM_FAIL                             ? PP_TONE_FAILED
                   : item->verdict == PP_ITEM_NOT_MEASURED || item->marginal ? PP_TONE_CAUTION
                                                                             : PP_TONE_PLAIN };
}

const PpCell *
pp_columns_fill (PpColumns *self, const PpResultRow *row)
{
  static const PpCellTone tones[] = { [PP_VERDICT_ERROR] = PP_TONE_CAUTION,
                                      [PP_VERDICT_FAIL] = PP_TONE_FAILED,
                                      [PP_VERDICT_ABORTED] = PP_TONE_CAUTION };
  const PpSummary *summary = row->summary;
  PpCell *cells = &g_array_index (self->cells, PpCell, 0);
  const PpCell first[G_N_ELEMENTS (leading)] = {
    { PP_CELL_STARTED },
    { PP_CELL_TEXT, summary->serial },
    { PP_CELL_WORD, pp_verdict_name (summary->verdict), .tone = tones[summary->verdict] },
    { PP_CELL_TEXT, summary->model },
    { PP_CELL_TEXT, summary->lot },
    { PP_CELL_NUMBER, .number = summary->attempt },
    { PP_CELL_TEXT, summary->station },
    { PP_CELL_TEXT, summary->operator_name },
    { PP_CELL_TEXT, summary->plan },
    { PP_CELL_FLAG, .number = summary->partial },
    { PP_CELL_FLAG, NULL, summary->simulated, summary->simulated ? PP_TONE_SIMULATED : PP_TONE_PLAIN },
    { PP_CELL_NUMBER, .number = summary->seconds },
  };

  memcpy (cells, first, sizeof first);
  g_string_truncate (self->failed, 0);
  g_string_truncate (self->lower_bounds, 0);
  for (guint i = 0; i < self->n_items; i++)
    cells[G_N_ELEMENTS (first) + i] = cell_of (self, row->column[i]);

  const PpCell last[G_N_ELEMENTS (trailing)] = {
    { PP_CELL_TEXT, self->failed->str }, { PP_CELL_TEXT, self->lower_bounds->str },
    { PP_CELL_TEXT, summary->reason },   { PP_CELL_NUMBER, .number = summary->utc_offset_s / 3600.0 },
    { PP_CELL_TEXT, summary->uuid },     { PP_CELL_TEXT, row->limits_hash },
  };

  memcpy (cells + G_N_ELEMENTS (first) + self->n_items, last, sizeof last);
  return cells;
}
