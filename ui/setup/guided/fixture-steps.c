#include "ui/setup/guided/fixture-steps.h"

#include <glib/gi18n.h>

/* In English, as the whole log is. */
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
  return g_strdup_printf (N_ ("%s cd/m² on average, valid until %s"),
                          pp_number_fixed (sum / readings->len, 0).text, expiry);
}

gboolean
pp_step_measure_backlight (const PpJobContext *context, gpointer order, GError **error)
{
  const PpStepOrder *self = order;
  PpScope scope = pp_step_get_scope (context, self);
  g_autoptr (PpBacklightReference) before = NULL;

  if (!pp_step_check_log (self, error) || !pp_store_find_backlight (context->store, &scope, &before, error))
    return FALSE;

  g_autoptr (PpBacklightReference) after =
    pp_station_measure_backlight (context->station, context->store, self->model, self->valid_hours,
                                  context->observer, context->cancellable, error);
  g_autofree char *old_value = describe_backlight (before);
  g_autofree char *new_value = describe_backlight (after);

  if (after == NULL)
    return FALSE;
  pp_step_send_note (context->job, PP_STEP_GOOD, _ ("Bare backlight"), new_value);
  return pp_step_log_change (context, self, "backlight reference", old_value, new_value, error);
}

static PpJog
ask_for_jog (const PpPrompt *prompt, PpStagePosition *position, GCancellable *cancellable, gpointer job)
{
  const PpStepOrder *order = pp_job_get_data (job);
  g_autofree char *place = g_strdup_printf (_ ("x %s mm, y %s mm"), pp_number_fixed (position->x_mm, 1).text,
                                            pp_number_fixed (position->y_mm, 1).text);

  pp_step_send_note (job, PP_STEP_STAGE_POSITION, NULL, place);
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
  PpBench *bench = pp_step_get_bench (context, self);
  PpCorners before;
  PpCorners after;
  gboolean found = FALSE;

  self->observer = context->observer;
  if (!pp_step_check_log (self, error)
      || !pp_taught_corners_find (bench, context->store, self->model, &before, &found, error)
      || !pp_teaching_run (bench, context->store, self->model, ask_for_jog, &after, context->observer,
                           context->cancellable, error))
    return FALSE;

  g_autofree char *old_value = found ? describe_corners (&before) : NULL;
  g_autofree char *new_value = describe_corners (&after);

  pp_step_send_note (context->job, PP_STEP_GOOD, _ ("Top left, top right and bottom left, in mm"), new_value);
  return pp_step_log_change (context, self, "stage corners", old_value, new_value, error);
}
