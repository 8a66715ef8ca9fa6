#include "ui/results/statistics/sample.h"

#include "core/base/error.h"
#include "ui/results/statistics/headings.h"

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
  PpSample *self = PP_COUNTED_NEW (PpSample, sample_clear);

  self->attempts = attempts;
  return self;
}

static gboolean
load_file (PpSample *self, GError **error)
{
  if (self->is_study)
    self->series = pp_series_read_study (self->path, error);
  else
    self->headings = pp_headings_read (self->path, &self->value_column, error);
  if (self->headings != NULL)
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
