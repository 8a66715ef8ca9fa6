#include "ui/test/unit-job.h"

typedef struct
{
  GPtrArray *plans; /* keeps `plan` alive */
  const PpPlan *plan;
  char *serial, *lot, *operator_name;
  PpRecord *record;
} Unit;

static void
unit_free (gpointer data)
{
  Unit *self = data;

  g_ptr_array_unref (self->plans);
  g_clear_pointer (&self->record, pp_record_unref);
  g_free (self->serial);
  g_free (self->lot);
  g_free (self->operator_name);
  g_free (self);
}

static gboolean
test_unit (const PpJobContext *context, gpointer data, GError **error)
{
  Unit *self = data;
  PpOrder order = { context->model, self->plan, self->serial, self->lot, self->operator_name };

  self->record = pp_station_test_unit (context->station, context->store, &order, context->observer,
                                       context->cancellable, error);
  return self->record != NULL;
}

PpJob *
pp_unit_job_new (PpWorkplace *workplace, const char *serial, const char *lot, const char *operator_name)
{
  Unit *self = g_new0 (Unit, 1);

  self->plans = g_ptr_array_ref (pp_workplace_get_plans (workplace));
  self->plan = pp_workplace_get_plan (workplace);
  self->serial = g_strdup (serial);
  self->lot = g_strdup (lot);
  self->operator_name = g_strdup (operator_name);
  return pp_job_new (test_unit, self, unit_free);
}

PpRecord *
pp_unit_job_get_record (PpJob *job)
{
  return ((Unit *) pp_job_get_data (job))->record;
}
