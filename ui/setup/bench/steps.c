#include "ui/setup/bench/steps.h"

#include "core/color/files/ccmx.h"
#include "core/sequencer/guided/zero.h"
#include "core/settings/change-log.h"
#include "instruments/diagnosis/diagnosis.h"

#include <glib/gi18n.h>

void
pp_step_order_free (gpointer self)
{
  PpStepOrder *order = self;

  pp_model_unref (order->model);
  g_free (order->who);
  g_free (order->probe);
  g_free (order->reference);
  g_free (order->path);
  g_free (order);
}

static void
note_free (gpointer data)
{
  g_free (((PpStepNote *) data)->title);
  g_free (((PpStepNote *) data)->text);
  g_free (data);
}

static void
send_note (PpJob *job, PpStepNoteKind kind, const char *title, const char *text)
{
  PpStepNote note = { kind, g_strdup (title), g_strdup (text) };

  pp_job_send (job, g_memdup2 (&note, sizeof note), note_free);
}

char *
pp_step_format_time (GDateTime *time)
{
  g_autoptr (GDateTime) local = g_date_time_to_local (time);

  return g_date_time_format (local, "%Y-%m-%d %H:%M");
}

static PpBench *
get_bench (const PpJobContext *context, const PpStepOrder *order)
{
  return pp_station_get_bench (context->station, order->model);
}

static PpScope
get_scope (const PpJobContext *context, const PpStepOrder *order)
{
  return (PpScope){ pp_station_get_name (context->station), order->model->name,
                    pp_station_is_simulated (context->station) };
}

/* What a step will store is not known before it has run, so it cannot be logged first. */
static gboolean
check_log (const PpStepOrder *order, GError **error)
{
  g_autoptr (GPtrArray) nothing = pp_changes_new ();

  return pp_change_log_append (NULL, order->who, nothing, error);
}

static gboolean
log_change (const PpJobContext *context, const PpStepOrder *order, const char *what, const char *old_value,
            const char *new_value, GError **error)
{
  g_autoptr (GPtrArray) changes = pp_changes_new ();
  g_autofree char *subject =
    g_strdup_printf ("%s on %s", order->model->name, pp_station_get_name (context->station));

  pp_changes_add (changes, subject, what, old_value, new_value);
  return pp_change_log_append (NULL, order->who, changes, error);
}

gboolean
pp_step_check_instruments (const PpJobContext *context, gpointer order, GError **error)
{
  const GPtrArray *instruments = get_bench (context, order)->instruments;
  guint faulty = 0;

  for (guint i = 0; i < instruments->len; i++)
    {
      PpInstrument *instrument = instruments->pdata[i];

      context->observer->progress ((double) i / instruments->len, instrument->title,
                                   context->observer->user_data);

      g_autoptr (PpFinding) finding = pp_diagnose (instrument, context->cancellable);
      gboolean works = finding->state == PP_FINDING_WORKS;
      g_autofree char *text =
        works ? g_strdup (finding->identity) : g_strjoin (" ", finding->problem, finding->advice, NULL);

      if (g_cancellable_set_error_if_cancelled (context->cancellable, error))
        return FALSE;
      send_note (context->job, works ? PP_STEP_GOOD : PP_STEP_BAD, finding->title, text);
      faulty += !works;
    }
  return faulty == 0
         || pp_fail (error, PP_ERROR_DEVICE,
                     ngettext ("%u instrument does not work.", "%u instruments do not work.", faulty),
                     faulty);
}

gboolean
pp_step_zero (const PpJobContext *context, gpointer order, GError **error)
{
  g_autoptr (GPtrArray) probes =
    pp_zeroing_run (get_bench (context, order), context->store, ((PpStepOrder *) order)->probe,
                    context->observer, context->cancellable, error);

  for (guint i = 0; probes != NULL && i < probes->len; i++)
    send_note (context->job, PP_STEP_GOOD, ((const PpProbe *) probes->pdata[i])->instrument->title,
               _ ("Zeroed"));
  return probes != NULL;
}

static char *
describe_correction (const PpProbeCorrection *correction)
{
  if (correction == NULL || correction->removed)
    return NULL;

  GString *text = g_string_new (correction->source);

  for (int i = 0; i < 9; i++)
    g_string_append_printf (text, "%s %s", i % 3 == 0 ? ";" : "",
                            pp_number_fixed (correction->matrix.m[i / 3][i % 3], 5).text);
  return g_string_free (text, FALSE);
}

typedef GPtrArray *(*Corrector) (const PpJobContext *context, const PpStepOrder *order,
                                 const GPtrArray *in_force, GError **error);

static gboolean
change_corrections (const PpJobContext *context, const PpStepOrder *order, Corrector correct, GError **error)
{
  PpScope scope = get_scope (context, order);
  g_autoptr (GPtrArray) before =
    check_log (order, error) ? pp_store_list_corrections (context->store, &scope, error) : NULL;
  g_autoptr (GPtrArray) made = before != NULL ? correct (context, order, before, error) : NULL;

  for (guint i = 0; made != NULL && i < made->len; i++)
    {
      const PpProbeCorrection *correction = made->pdata[i];
      g_autofree char *what = g_strdup_printf ("correction of probe %s", correction->probe);
      g_autofree char *old_value = describe_correction (pp_probe_correction_find (before, correction->probe));
      g_autofree char *new_value = describe_correction (correction);

      send_note (context->job, PP_STEP_GOOD, correction->probe,
                 correction->removed ? _ ("Its correction is removed.") : correction->source);
      if (!log_change (context, order, what, old_value, new_value, error))
        return FALSE;
    }
  return made != NULL;
}

static GPtrArray *
match (const PpJobContext *context, const PpStepOrder *order, const GPtrArray *in_force, GError **error)
{
  return pp_station_match_probes (context->station, context->store,
                                  &(PpMatchOrder){ order->model, order->reference, order->probe },
                                  context->observer, context->cancellable, error);
}

static GPtrArray *
corrections_new (void)
{
  return g_ptr_array_new_with_free_func ((GDestroyNotify) pp_probe_correction_free);
}

static GPtrArray *
import (const PpJobContext *context, const PpStepOrder *order, const GPtrArray *in_force, GError **error)
{
  g_autoptr (PpCcmx) ccmx = pp_ccmx_load (order->path, error);
  g_autoptr (GPtrArray) made = corrections_new ();
  g_autofree char *name = g_filename_display_basename (order->path);
  g_autofree char *source = g_strconcat ("imported from ", name, NULL);
  PpScope scope = get_scope (context, order);

  if (ccmx == NULL)
    return NULL;
  g_ptr_array_add (made, pp_probe_correction_new (order->probe, "", source, ccmx->correction));
  return pp_matching_store (context->store, &scope, made, error) ? g_steal_pointer (&made) : NULL;
}

static GPtrArray *
remove_in_force (const PpJobContext *context, const PpStepOrder *order, const GPtrArray *in_force,
                 GError **error)
{
  g_autoptr (GPtrArray) made = corrections_new ();
  PpScope scope = get_scope (context, order);

  for (guint i = 0; i < in_force->len; i++)
    {
      const PpProbeCorrection *old = in_force->pdata[i];

      if (order->probe != NULL && !g_str_equal (order->probe, old->probe))
        continue;

      PpProbeCorrection *removal =
        pp_probe_correction_new (old->probe, old->identity, "removed", PP_CORRECTION_IDENTITY);

      removal->removed = TRUE;
      g_ptr_array_add (made, removal);
    }
  return pp_matching_store (context->store, &scope, made, error) ? g_steal_pointer (&made) : NULL;
}

gboolean
pp_step_match_probes (const PpJobContext *context, gpointer order, GError **error)
{
  return change_corrections (context, order, match, error);
}

gboolean
pp_step_import_correction (const PpJobContext *context, gpointer order, GError **error)
{
  return change_corrections (context, order, import, error);
}

gboolean
pp_step_remove_corrections (const PpJobContext *context, gpointer order, GError **error)
{
  return change_corrections (context, order, remove_in_force, error);
}

static char *
describe_backlight (const PpBacklightReference *reference)
{
  if (reference == NULL || reference->measurements->readings->len == 0)
    return NULL;

  const GPtrArray *readings = reference->measurements->readings;
  g_autofree char *expiry = pp_step_format_time (reference->expires);
  double sum = 0;

  for (guint i = 0; i < readings->len; i++)
    sum += ((const PpReading *) readings->pdata[i])->xyz.Y;
  return g_strdup_printf (_ ("%s cd/m² on average, valid until %s"),
                          pp_number_fixed (sum / readings->len, 0).text, expiry);
}

gboolean
pp_step_measure_backlight (const PpJobContext *context, gpointer order, GError **error)
{
  const PpStepOrder *self = order;
  PpScope scope = get_scope (context, self);
  g_autoptr (PpBacklightReference) before = NULL;

  if (!check_log (self, error) || !pp_store_find_backlight (context->store, &scope, &before, error))
    return FALSE;

  g_autoptr (PpBacklightReference) after =
    pp_station_measure_backlight (context->station, context->store, self->model, self->valid_hours,
                                  context->observer, context->cancellable, error);
  g_autofree char *old_value = describe_backlight (before);
  g_autofree char *new_value = describe_backlight (after);

  if (after == NULL)
    return FALSE;
  send_note (context->job, PP_STEP_GOOD, _ ("Bare backlight"), new_value);
  return log_change (context, self, "backlight reference", old_value, new_value, error);
}

static PpJog
ask_for_jog (const PpPrompt *prompt, PpStagePosition *position, GCancellable *cancellable, gpointer job)
{
  const PpStepOrder *order = pp_job_get_data (job);
  g_autofree char *place = g_strdup_printf (_ ("x %s mm, y %s mm"), pp_number_fixed (position->x_mm, 1).text,
                                            pp_number_fixed (position->y_mm, 1).text);

  send_note (job, PP_STEP_STAGE_POSITION, NULL, place);
  if (!order->observer->prompt (prompt, cancellable, job))
    return PP_JOG_STOP;
  position->x_mm += order->jog_x_mm;
  position->y_mm += order->jog_y_mm;
  return order->jog;
}

static char *
describe_corners (const PpCorners *corners)
{
  const PpStagePosition all[] = { corners->top_left, corners->top_right, corners->bottom_left };
  GString *text = g_string_new (NULL);

  for (gsize i = 0; i < G_N_ELEMENTS (all); i++)
    g_string_append_printf (text, "%s%s %s", i > 0 ? "; " : "", pp_number_fixed (all[i].x_mm, 1).text,
                            pp_number_fixed (all[i].y_mm, 1).text);
  return g_string_free (text, FALSE);
}

gboolean
pp_step_teach_stage (const PpJobContext *context, gpointer order, GError **error)
{
  PpStepOrder *self = order;
  PpBench *bench = get_bench (context, self);
  PpCorners before;
  PpCorners after;
  gboolean found = FALSE;

  self->observer = context->observer;
  if (!check_log (self, error)
      || !pp_taught_corners_find (bench, context->store, self->model, &before, &found, error)
      || !pp_teaching_run (bench, context->store, self->model, ask_for_jog, &after, context->observer,
                           context->cancellable, error))
    return FALSE;

  g_autofree char *old_value = found ? describe_corners (&before) : NULL;
  g_autofree char *new_value = describe_corners (&after);

  send_note (context->job, PP_STEP_GOOD, _ ("Top left, top right and bottom left, in mm"), new_value);
  return log_change (context, self, "stage corners", old_value, new_value, error);
}
