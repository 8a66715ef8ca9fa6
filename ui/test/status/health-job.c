#include "ui/test/status/health-job.h"

#include "core/sequencer/power/power.h"

#include <glib/gi18n.h>

static void
health_free (gpointer data)
{
  PpHealth *self = data;

  g_free (self->title);
  g_free (self->identity);
  g_free (self->problem);
  g_free (self);
}

static PpHealth *
ask (PpInstrument *instrument, GCancellable *cancellable)
{
  g_autoptr (GError) error = NULL;
  PpHealth *health = g_new0 (PpHealth, 1);

  if (!pp_instrument_connect (instrument, cancellable, &error))
    health->problem = g_utf8_make_valid (error->message, -1);
  health->title = g_strdup (instrument->title);
  health->identity =
    g_utf8_make_valid (instrument->identity != NULL ? instrument->identity : instrument->driver, -1);
  return health;
}

static gboolean
is_listed (gconstpointer health, gconstpointer problem)
{
  return g_strcmp0 (((const PpHealth *) health)->problem, problem) == 0;
}

/* A program that crashed may have left the panel powered. */
static void
make_safe (const PpJobContext *context, PpBench *bench, GPtrArray *list)
{
  g_autoptr (GError) error = NULL;
  gboolean was_on = FALSE;

  if (pp_power_make_safe (bench, context->model, &was_on, context->cancellable, &error))
    {
      if (was_on)
        pp_job_send (context->job, _ ("The panel’s power had been left on. It is off now."), NULL);
    }
  else if (!g_ptr_array_find_with_equal_func (list, error->message, is_listed, NULL))
    {
      PpHealth power = { g_strdup (_ ("Power")), NULL, g_utf8_make_valid (error->message, -1) };

      g_ptr_array_add (list, g_memdup2 (&power, sizeof power));
    }
}

static gboolean
connect_missing (const PpJobContext *context, gpointer list, GError **error)
{
  PpBench *bench = pp_station_get_bench (context->station, context->model);

  for (guint i = 0; i < bench->instruments->len && !g_cancellable_is_cancelled (context->cancellable); i++)
    g_ptr_array_add (list, ask (bench->instruments->pdata[i], context->cancellable));
  if (!bench->seen_off)
    make_safe (context, bench, list);
  return !g_cancellable_set_error_if_cancelled (context->cancellable, error);
}

static gboolean
connect_anew (const PpJobContext *context, gpointer list, GError **error)
{
  const GPtrArray *instruments = pp_station_get_bench (context->station, context->model)->instruments;

  for (guint i = 0; i < instruments->len; i++)
    pp_instrument_disconnect (instruments->pdata[i]);
  return connect_missing (context, list, error);
}

PpJob *
pp_health_job_new (gboolean anew)
{
  return pp_job_new (anew ? connect_anew : connect_missing, g_ptr_array_new_with_free_func (health_free),
                     (GDestroyNotify) g_ptr_array_unref);
}

GPtrArray *
pp_health_job_get_list (PpJob *job)
{
  return pp_job_get_data (job);
}
