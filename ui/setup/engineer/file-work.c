#include "ui/setup/engineer/file-work.h"

#include "core/base/error.h"

#define THREAD_KEY "file-work-thread"

typedef struct
{
  PpFileWork work;
  PpEngineer *engineer;
  char *who;
  GError *error;
} Queued;

static gboolean
conclude (gpointer data)
{
  g_autofree Queued *self = data;
  const PpFileWork *work = &self->work;

  work->done (work->receiver, work->data, self->error);
  if (self->who != NULL)
    g_signal_emit_by_name (self->engineer, "logged");
  work->free_data (work->data);
  g_object_unref (work->receiver);
  g_object_unref (self->engineer);
  g_clear_error (&self->error);
  g_free (self->who);
  if (g_application_get_default () != NULL)
    g_application_release (g_application_get_default ());
  return G_SOURCE_REMOVE;
}

static void
run (gpointer data, gpointer unused)
{
  Queued *self = data;

  if (self->error == NULL)
    self->work.run (self->work.data, self->who, &self->error);
  g_idle_add_full (G_PRIORITY_DEFAULT, conclude, self, NULL);
}

static void
free_thread (gpointer thread)
{
  g_thread_pool_free (thread, FALSE, FALSE);
}

static void
queue (PpEngineer *engineer, PpFileWork work, const char *who, GError *refusal)
{
  GObject *workplace = G_OBJECT (pp_engineer_get_workplace (engineer));
  Queued queued = { work, g_object_ref (engineer), g_strdup (who), refusal };

  if (g_object_get_data (workplace, THREAD_KEY) == NULL)
    g_object_set_data_full (workplace, THREAD_KEY, g_thread_pool_new (run, NULL, 1, FALSE, NULL),
                            free_thread);
  g_object_ref (work.receiver);
  if (g_application_get_default () != NULL)
    g_application_hold (g_application_get_default ());
  g_thread_pool_push (g_object_get_data (workplace, THREAD_KEY), g_memdup2 (&queued, sizeof queued), NULL);
}

void
pp_file_work_start (PpEngineer *engineer, PpFileWork work)
{
  queue (engineer, work, NULL, NULL);
}

void
pp_file_work_start_change (PpEngineer *engineer, PpFileWork work)
{
  GError *refusal = NULL;

  if (!pp_engineer_is_unlocked (engineer))
    pp_fail (&refusal, PP_ERROR_INPUT, _ ("Set-up is locked. Unlock it to make changes."));
  queue (engineer, work, pp_engineer_get_name (engineer), refusal);
}
