#include "core/statistics/series.h"

PpSeries *
pp_series_new (PpItem *item, GArray *origins)
{
  PpSeries *self = g_new0 (PpSeries, 1);

  self->item = item;
  self->values = g_array_new (FALSE, FALSE, sizeof (double));
  self->origins = origins != NULL ? g_array_ref (origins) : g_array_new (FALSE, FALSE, sizeof (PpOrigin));
  self->texts = origins != NULL ? NULL : g_string_chunk_new (4096);
  return self;
}

void
pp_series_free (PpSeries *self)
{
  pp_item_free (self->item);
  g_array_unref (self->values);
  g_array_unref (self->origins);
  g_clear_pointer (&self->texts, g_string_chunk_free);
  g_free (self);
}
