#include "ui/test/unit/unit-job.h"

#include "panels/catalog.h"
#include "panels/serial.h"

typedef struct
{
  PpFactory *factory;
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

static PpCandidate
describe (const Unit *self, const PpJobContext *context)
{
  return (PpCandidate){
    .serial = self->serial,
    .model = self->admission.model->name,
    .plan = self->plan->name,
    .lot = self->lot,
    .operator_name = self->operator_name,
    .station = pp_station_get_name (context->station),
    .simulated = pp_station_is_simulated (context->station),
  };
}

/* The before-command may name another model, so the model's rule for serials has to wait for its answer. */
static gboolean
ask_factory (Unit *self, const PpJobContext *context, GError **error)
{
  g_autoptr (PpModel) no_rule = pp_model_new ();
  g_autofree char *named = NULL;

  self->serial = pp_serial_accept (self->scanned, no_rule, error);
  if (self->serial == NULL)
    return FALSE;

  PpCandidate unit = describe (self, context);

  if (!pp_factory_ask (self->factory, &unit, &named, context->cancellable, error))
    return FALSE;
  if (named == NULL || g_ascii_strcasecmp (named, context->model->name) == 0)
    return TRUE;
  pp_model_unref (self->admission.model);
  self->admission.model = pp_catalog_load_model (named, error);
  return self->admission.model != NULL;
}

static gboolean
admit (Unit *self, const PpJobContext *context, GError **error)
{
  self->admission.model = pp_model_ref ((PpModel *) context->model);
  if (!ask_factory (self, context, error))
    return FALSE;

  g_autofree char *accepted = pp_serial_accept (self->serial, self->admission.model, error);
  PpCandidate unit = describe (self, context);
  int judged = 0;

  if (accepted == NULL || !pp_plan_check (self->plan, self->admission.model, error)
      || !pp_factory_admit (self->factory, context->store, &unit, error)
      || !pp_store_count_judged (context->store, unit.model, unit.serial, unit.simulated, &judged, error))
    return FALSE;
  self->admission.is_retest = judged > 0;
  return TRUE;
}

static PpUnitTrouble
classify (const GError *error)
{
  if (g_error_matches (error, PP_ERROR, PP_ERROR_STORE))
    return PP_UNIT_NOT_STORED;
  return g_error_matches (error, PP_ERROR, PP_ERROR_INPUT) ? PP_UNIT_REFUSED : PP_UNIT_UNANSWERED;
}

static gboolean
test_unit (const PpJobContext *context, gpointer data, GError **error)
{
  Unit *self = data;

  if (!admit (self, context, error))
    {
      self->trouble = classify (*error);
      return FALSE;
    }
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
pp_unit_job_new (PpWorkplace *workplace, PpFactory *factory, const char *serial, const char *lot,
                 const char *operator_name)
{
  Unit *self = g_new0 (Unit, 1);

  self->factory = factory;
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
