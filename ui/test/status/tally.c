#include "ui/test/status/tally.h"

#include "core/statistics/drift.h"

#include <math.h>

PpTally *
pp_tally_new (PpWorkplace *workplace)
{
  g_autoptr (GDateTime) now = g_date_time_new_now_local ();
  PpTally *self = g_new0 (PpTally, 1);

  self->store_path = g_strdup (pp_workplace_get_store_path (workplace));
  self->station = g_strdup (pp_workplace_get_station_name (workplace));
  self->model = g_strdup (pp_workplace_get_model (workplace)->name);
  self->source = pp_workplace_is_simulated (workplace) ? PP_SOURCE_SIMULATED : PP_SOURCE_REAL;
  self->shift_start = pp_settings_find_shift_start (pp_workplace_get_settings (workplace), now);
  self->last_units = g_ptr_array_new_with_free_func ((GDestroyNotify) pp_summary_free);
  return self;
}

void
pp_tally_free (PpTally *self)
{
  g_free (self->store_path);
  g_free (self->station);
  g_free (self->model);
  g_date_time_unref (self->shift_start);
  g_ptr_array_unref (self->last_units);
  g_free (self->drift);
  g_free (self);
}

/* The unit under test is in the store already, as a run with no end. */
static void
read_last_units (PpTally *self, PpStore *store)
{
  PpFilter filter = { .station = self->station, .source = self->source };
  g_autoptr (GPtrArray) runs = pp_store_list (store, &filter, 0, PP_TALLY_LAST_UNITS + 1, NULL);

  for (guint i = 0; runs != NULL && i < runs->len && self->last_units->len < PP_TALLY_LAST_UNITS;)
    if (isnan (((const PpSummary *) runs->pdata[i])->seconds))
      i++;
    else
      g_ptr_array_add (self->last_units, g_ptr_array_steal_index (runs, i));
}

void
pp_tally_read (PpTally *self)
{
  g_autoptr (PpStore) store = pp_store_open (self->store_path, PP_STORE_READ, NULL);
  PpFilter shift = { .station = self->station, .source = self->source, .from = self->shift_start };
  PpFilter model = { .station = self->station, .source = self->source, .model = self->model };

  if (store == NULL || !pp_store_yield (store, &shift, &self->yield, NULL))
    return;
  read_last_units (self, store);

  g_autoptr (GPtrArray) drifts = pp_drift_check (store, &model, NULL);

  if (drifts != NULL && drifts->len > 0)
    self->drift = g_strdup (((const PpDrift *) drifts->pdata[0])->text);
}
