#include "core/sequencer/guided/backlight.h"

#include "core/items/method.h"
#include "core/sequencer/prepare/ability.h"
#include "core/sequencer/prepare/calibrations.h"
#include "core/sequencer/prepare/prepare.h"
#include "core/sequencer/stills/stills.h"

/* No cell passes more than half of its backlight. */
#define BARE_TIMES_TYPICAL_WHITE 2

/* Asks, as plain white, for what the model's items want of the backlight. */
static void
add_requests (const PpModel *model, PpMeasurements *requests)
{
  g_autoptr (PpMeasurements) all = pp_measurements_new ();

  for (guint i = 0; i < model->items->len; i++)
    pp_method_request (model, model->items->pdata[i], all);
  for (guint i = 0; i < all->readings->len; i++)
    {
      const PpReading *reading = all->readings->pdata[i];

      if (reading->bare_backlight)
        pp_measurements_reading (requests, pp_pattern_full (PP_FULL_WHITE, model->geometry.bits),
                                 reading->point, reading->kind);
    }
}

gboolean
pp_backlight_is_needed (const PpModel *model)
{
  g_autoptr (PpMeasurements) requests = pp_measurements_new ();

  add_requests (model, requests);
  return requests->readings->len > 0;
}

static gboolean
check_reading (PpRun *run, const PpReading *reading)
{
  if (reading->problem != NULL)
    return pp_run_fail (run, "%s", reading->problem);
  return reading->xyz.Y >= BARE_TIMES_TYPICAL_WHITE * run->model->typical_white_cd_m2
         || pp_run_fail (run,
                         "Probe '%s' reads %s cd/m2, too little for a bare backlight. Take the cell off and "
                         "turn the backlight on.",
                         reading->meter, pp_number_fixed (reading->xyz.Y, 1).text);
}

static gboolean
read_backlight (PpRun *run)
{
  const PpPrompt prompt = {
    .text = "Take the cell off the backlight, and leave the backlight on until it has warmed up."
  };

  if (!pp_ability_check (run, run->measurements, "The backlight reference")
      || !pp_calibrations_load (run, NULL))
    return FALSE;

  g_autoptr (GPtrArray) probes = pp_prepare_list_probes (run);

  if (!pp_run_prompt (run, &prompt) || !pp_prepare_instruments (run, probes)
      || !pp_calibrations_apply (run, probes, NULL) || !pp_stills_measure (run))
    return run->panel_dark
           && pp_run_fail (run, "The probes see no light. Take the cell off and turn the backlight on.");
  for (guint i = 0; i < run->measurements->readings->len; i++)
    if (!check_reading (run, run->measurements->readings->pdata[i]))
      return FALSE;
  return TRUE;
}

static PpBacklightReference *
make_reference (PpRun *run, double valid_hours)
{
  PpBacklightReference *reference = pp_backlight_reference_new ();
  GString *probes = g_string_new (NULL);

  g_ptr_array_extend_and_steal (reference->measurements->readings, run->measurements->readings);
  run->measurements->readings = g_ptr_array_new ();
  for (guint i = 0; i < reference->measurements->readings->len; i++)
    {
      PpReading *reading = reference->measurements->readings->pdata[i];
      g_autofree char *probe = pp_calibrations_describe_probe (run, reading);

      g_string_append (probes, probe);
      reading->bare_backlight = TRUE;
      reading->pattern = pp_pattern_gray (0);
    }
  reference->probes = g_string_free (probes, FALSE);
  reference->measured = g_date_time_new_now_utc ();
  reference->expires = g_date_time_add_seconds (reference->measured, 3600 * valid_hours);
  return reference;
}

PpBacklightReference *
pp_backlight_measure (PpBench *bench, PpStore *store, const PpModel *model, double valid_hours,
                      const PpObserver *observer, GCancellable *cancellable, GError **error)
{
  g_auto (PpRun) run = { 0 };

  if (!pp_backlight_is_needed (model))
    {
      pp_fail (error, PP_ERROR_INPUT, "Model %s has no item that is measured against the bare backlight.",
               model->name);
      return NULL;
    }
  pp_run_init (&run, bench, store, model, observer, cancellable);
  run.no_pictures = TRUE;
  add_requests (model, run.measurements);
  if (!pp_run_end_step (&run, read_backlight (&run), error))
    return NULL;

  g_autoptr (PpBacklightReference) reference = make_reference (&run, valid_hours);
  PpScope scope = pp_scope_of (bench, run.model);

  return pp_store_add_backlight (store, &scope, reference, error) ? g_steal_pointer (&reference) : NULL;
}
