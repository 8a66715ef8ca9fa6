#include "ui/test/unit-job.h"

#include "panels/serial.h"

typedef struct
{
  GPtrArray *plans; /* keeps `plan` alive */
  const PpPlan *plan;
  char *scanned, *lot, *operator_name;
  gboolean stop_at_first_failure;

  char *serial;
  PpAdmission admission;
  PpUnitTrouble trouble;
  PpRecord *record;
} Unit;

static void
unit_free (gpointer data)
{
  Unit *self = data;

  g_ptr_array_unref (self->plans);
  g_clear_pointer (&self->admission.model, pp_model_unref);
  g_clear_pointer (&self->record, pp_record_unref);
  g_free (self->scanned);
  g_free (self->serial);
  g_free (self->lot);
  g_free (self->operator_name);
  g_free (self);
}

static gboolean
admit (Unit *self, const PpJobContext *context, GError **error)
{
  int judged = 0;

  self->trouble = PP_UNIT_REFUSED;
  self->admission.model = pp_model_ref ((PpModel *) context->model);
  self->serial = pp_serial_accept (self->scanned, self->admission.model, error);
  if (self->serial == NULL || !pp_plan_check (self->plan, self->admission.model, error))
    return FALSE;
  self->trouble = PP_UNIT_NOT_STORED;
  if (!pp_store_count_judged (context->store, self->admission.model->name, self->serial,
                              pp_station_is_simulated (context->station), &judged, error))
    return FALSE;
  self->admission.is_retest = judged > 0;
  return TRUE;
}

static gboolean
test_unit (const PpJobContext *context, gpointer data, GError **error)
{
  Unit *self = data;

  if (!admit (self, context, error))
    return FALSE;
  pp_job_send (context->job, &self->admission, NULL);

  PpOrder order = {
    .model = self->admission.model,
    .plan = self->plan,
    .serial = self->serial,
    .lot = self->lot,
    .operator_name = self->operator_name,
    .stop_at_first_failure = self->stop_at_first_failure,
  };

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
  self->scanned = g_strdup (serial);
  self->lot = g_strdup (lot);
  self->operator_name = g_strdup (operator_name);
  self->stop_at_first_failure = pp_workplace_get_settings (workplace)->stop_at_first_failure;
  return pp_job_new (test_unit, self, unit_free);
}

PpRecord *
pp_unit_job_get_record (PpJob *job)
{
  return ((Unit *) pp_job_get_data (job))->record;
}

PpUnitTrouble
pp_unit_job_get_trouble (PpJob *job)
{
  return ((Unit *) pp_job_get_data (job))->trouble;
}
