#include "ui/setup/guided/step.h"

#include "core/sequencer/scope.h"
#include "core/settings/change-log.h"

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

void
pp_step_send_note (PpJob *job, PpStepNoteKind kind, const char *title, const char *text)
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

PpBench *
pp_step_get_bench (const PpJobContext *context, const PpStepOrder *order)
{
  return pp_station_get_bench (context->station, order->model);
}

PpScope
pp_step_get_scope (const PpJobContext *context, const PpStepOrder *order)
{
  return pp_scope_of (pp_step_get_bench (context, order), order->model);
}

gboolean
pp_step_check_log (const PpStepOrder *order, GError **error)
{
  g_autoptr (GPtrArray) nothing = pp_changes_new ();

  return pp_change_log_append (NULL, order->who, nothing, error);
}

gboolean
pp_step_log_change (const PpJobContext *context, const PpStepOrder *order, const char *what,
                    const char *old_value, const char *new_value, GError **error)
{
  g_autoptr (GPtrArray) changes = pp_changes_new ();
  g_autofree char *subject =
    g_strdup_printf ("%s on %s", order->model->name, pp_station_get_name (context->station));

  pp_changes_add (changes, subject, what, old_value, new_value);
  return pp_change_log_append (NULL, order->who, changes, error);
}
