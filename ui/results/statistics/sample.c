#include "ui/results/statistics/sample.h"

#include "core/base/error.h"
#include "core/text/table.h"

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

/* Where no column is named, it takes the one headed "value", or else the last that holds numbers. */
static gboolean
read_headings (PpSample *self, GError **error)
{
  g_autoptr (PpTable) table = pp_table_open (self->path, PP_MIB (4096), error);
  g_autoptr (GStrvBuilder) headings = g_strv_builder_new ();
  int place = table != NULL ? pp_table_get_headings_place (table) : 0;
  const PpRow *row = place != 0 ? pp_table_peek (table, place) : NULL;
  const char *guess = "value";

  if (table == NULL)
    return FALSE;

  gboolean has_value = pp_table_find_column (table, guess, &(int){ 0 }, NULL);

  for (guint i = 0; row != NULL && i < MIN (row->n_cells, MOST_HEADINGS); i++)
    {
      g_autofree char *simple = pp_table_simplify_heading (row->cells[i]);

      if (*row->cells[i] == '\0')
        continue;
      g_strv_builder_add (headings, row->cells[i]);
      if (has_value ? g_str_equal (simple, "value") : pp_table_is_numeric (table, (int) i))
        guess = row->cells[i];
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
