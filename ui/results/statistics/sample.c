#include "ui/results/statistics/sample.h"

#include "core/base/error.h"
#include "core/table/table.h"

#include <math.h>

#define MOST_HEADINGS 64

static void
sample_clear (PpSample *self)
{
  g_free (self->path);
  g_free (self->value_column);
  g_free (self->subgroup_column);
  g_clear_pointer (&self->lot, pp_lot_free);
  g_clear_pointer (&self->series, pp_series_free);
  g_strfreev (self->headings);
}

PpSample *
pp_sample_new (PpAttempts attempts)
{
  PpSample *self = PP_SHARED_NEW (PpSample, sample_clear);

  self->attempts = attempts;
  return self;
}

static gboolean
has_fractions (const PpTable *table, int column)
{
  const PpRow *row;
  double value;

  for (int place = 0; (row = pp_table_peek (table, place)) != NULL; place++)
    if (pp_table_parse_number (table, pp_row_get_cell (row, column), &value) && value != round (value))
      return TRUE;
  return FALSE;
}

/* How much a column looks like measurements, and not like the numbers of samples. */
static int
rate_column (const PpTable *table, int column, const char *heading)
{
  g_autofree char *simple = pp_heading_simplify (heading);

  if (g_str_equal (simple, "value"))
    return 3;
  return pp_table_is_numeric (table, column) ? 1 + has_fractions (table, column) : 0;
}

/* Where no column of values is named, it guesses one. */
static gboolean
read_headings (PpSample *self, GError **error)
{
  g_autoptr (PpTable) table = pp_table_open (self->path, PP_MIB (4096), error);
  g_autoptr (GStrvBuilder) headings = g_strv_builder_new ();
  int place = table != NULL ? pp_table_get_headings_place (table) : 0;
  const PpRow *row = place != 0 ? pp_table_peek (table, place) : NULL;
  const char *guess = "value";
  int best = 1;

  if (table == NULL)
    return FALSE;
  for (guint i = 0; row != NULL && i < MIN (row->n_cells, MOST_HEADINGS); i++)
    {
      int rating = rate_column (table, (int) i, row->cells[i]);

      if (*row->cells[i] == '\0')
        continue;
      g_strv_builder_add (headings, row->cells[i]);
      if (rating >= best)
        guess = row->cells[i];
      best = MAX (best, rating);
    }
  self->headings = g_strv_builder_end (headings);
  if (self->value_column == NULL)
    self->value_column = g_strdup (guess);
  return TRUE;
}

static gboolean
load_file (PpSample *self, GError **error)
{
  if (self->is_study)
    self->series = pp_series_read_study (self->path, error);
  else if (read_headings (self, error))
    self->series = pp_series_read (self->path, self->value_column, self->subgroup_column, error);
  if (self->series != NULL)
    self->series->item->limits = self->limits;
  return self->series != NULL;
}

gboolean
pp_sample_load (PpErrandContext *context, gpointer sample, GError **error)
{
  PpSample *self = sample;

  if (self->path != NULL)
    return load_file (self, error);
  if (context->filter.attempts == PP_ATTEMPTS_USUAL)
    context->filter.attempts = self->attempts;
  self->lot = pp_lot_load (context->store, &context->filter, context->progress, error);
  return self->lot != NULL
         && (self->lot->series->len > 0
             || pp_fail (error, PP_ERROR_INPUT, "%s",
                         _ ("No unit had its first verdict among these results. Change the filters.")));
}

const PpSeries *
pp_sample_get_series (const PpSample *self, const char *item_id)
{
  if (self->lot == NULL)
    return self->series;

  const PpSeries *series = item_id != NULL ? pp_lot_find_series (self->lot, item_id, NULL) : NULL;

  return series != NULL ? series : self->lot->series->pdata[0];
}

void
pp_sample_add_figures (GtkWidget *sheet, const char *name, const PpItem *item, const PpCapability *figures,
                       const char *last)
{
  const char *tone = figures->cpk < 1 ? "error" : figures->cpk < 1.33 ? "warning" : NULL;

  pp_sheet_add (sheet, tone,
                PP_CELLS (name, pp_control_number (figures->mean, item->decimals).text,
                          pp_control_number (figures->sigma_overall, item->decimals + 1).text,
                          pp_control_number (figures->cpk, figures->cpk < 100 ? 2 : 0).text,
                          pp_control_number (figures->ppk, figures->ppk < 100 ? 2 : 0).text, last));
}
