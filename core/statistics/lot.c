#include "core/base/error.h"
#include "core/statistics/sampling.h"

#include <glib/gi18n.h>

char *
pp_lot_settle_filter (PpStore *store, PpFilter *filter, GError **error)
{
  g_auto (GStrv) models = pp_store_settle_source (store, filter, error)
                            ? pp_store_list_values (store, filter, PP_FIELD_MODEL, error)
                            : NULL;

  if (models == NULL)
    return NULL;
  if (g_strv_length (models) == 1)
    return g_strdup (models[0]);

  g_autofree char *names = g_strjoinv (", ", models);

  if (models[0] == NULL)
    pp_fail (error, PP_ERROR_INPUT, PP_NOTHING_MATCHES);
  else
    pp_fail (error, PP_ERROR_INPUT, "These results are of several models: %s. Choose one.", names);
  return NULL;
}

static gboolean
count_left_out (PpStore *store, PpFilter filter, PpLot *lot, GError **error)
{
  PpCounts counts = { 0 };

  filter.source = PP_SOURCE_SIMULATED;
  if (!lot->simulated && !pp_store_count (store, &filter, &counts, error))
    return FALSE;
  lot->simulated_left_out = counts.attempts;
  return TRUE;
}

PpLot *
pp_lot_load (PpStore *store, const PpFilter *filter, const PpProgress *progress, GError **error)
{
  PpFilter settled = filter != NULL ? *filter : (PpFilter){ 0 };
  g_autofree char *model = pp_lot_settle_filter (store, &settled, error);
  g_autoptr (PpLot) self =
    model != NULL ? pp_sampling_read_series (store, &settled, 0, progress, error) : NULL;

  if (self == NULL || !pp_store_count (store, &settled, &self->counts, error)
      || !pp_store_yield (store, &settled, &self->yield, error)
      || !count_left_out (store, settled, self, error))
    return NULL;
  self->model = g_steal_pointer (&model);
  self->lots = pp_store_list_values (store, &settled, PP_FIELD_LOT, error);
  self->stations =
    self->lots != NULL ? pp_store_list_values (store, &settled, PP_FIELD_STATION, error) : NULL;
  return self->stations != NULL ? g_steal_pointer (&self) : NULL;
}

void
pp_lot_free (PpLot *self)
{
  g_free (self->model);
  g_strfreev (self->lots);
  g_strfreev (self->stations);
  g_clear_pointer (&self->first, g_date_time_unref);
  g_clear_pointer (&self->last, g_date_time_unref);
  g_ptr_array_unref (self->series);
  g_array_unref (self->origins);
  g_string_chunk_free (self->texts);
  g_free (self);
}

const PpSeries *
pp_lot_find_series (const PpLot *self, const char *item_id, GError **error)
{
  g_autoptr (GString) ids = g_string_new (NULL);

  for (guint i = 0; i < self->series->len; i++)
    {
      const PpSeries *series = self->series->pdata[i];

      if (g_str_equal (series->item->id, item_id))
        return series;
      g_string_append_printf (ids, "%s%s", i > 0 ? ", " : "", series->item->id);
    }
  pp_fail (error, PP_ERROR_INPUT, "These results have no item '%s'. They have: %s.", item_id,
           ids->len > 0 ? ids->str : "none, as no unit had its first verdict among them");
  return NULL;
}

GStrv
pp_lot_list_caveats (const PpLot *self)
{
  GPtrArray *texts = g_ptr_array_new ();

  if (self->simulated_left_out > 0)
    g_ptr_array_add (texts, g_strdup_printf (_ ("Simulated attempts that are left out: %u."),
                                             (guint) self->simulated_left_out));
  if (self->partial > 0)
    g_ptr_array_add (texts, g_strdup_printf (_ ("Units that had only a partial test: %u."), self->partial));
  for (guint i = 0; i < self->series->len; i++)
    {
      const PpSeries *series = self->series->pdata[i];

      if (series->limits_changed)
        g_ptr_array_add (
          texts,
          g_strdup_printf (_ ("%s: some units were judged by other limits than the newest, which are shown."),
                           series->item->label));
      if (series->lower_bounds > 0)
        g_ptr_array_add (texts, g_strdup_printf (_ ("%s: values that are only lower bounds: %u."),
                                                 series->item->label, series->lower_bounds));
    }
  g_ptr_array_add (texts, NULL);
  return (GStrv) g_ptr_array_free (texts, FALSE);
}

static int
compare_failures (gconstpointer a, gconstpointer b)
{
  return (int) (*(PpSeries *const *) b)->failed - (int) (*(PpSeries *const *) a)->failed;
}

GPtrArray *
pp_lot_rank_failures (const PpLot *self)
{
  GPtrArray *ranked = g_ptr_array_new ();

  for (guint i = 0; i < self->series->len; i++)
    if (((const PpSeries *) self->series->pdata[i])->failed > 0)
      g_ptr_array_add (ranked, self->series->pdata[i]);
  g_ptr_array_sort (ranked, compare_failures);
  return ranked;
}
