#include "ui/setup/engineer.h"

#include "core/base/error.h"

#define IDLE_LOCK_S 300

struct _PpEngineer
{
  GObject parent_instance;

  PpWorkplace *workplace;
  GThreadPool *thread;
  char *name;
  guint lock_timer; /* runs for as long as it is unlocked */
};

G_DEFINE_FINAL_TYPE (PpEngineer, pp_engineer, G_TYPE_OBJECT)

typedef struct
{
  PpErrand errand;
  PpEngineer *engineer;
  char *who;
  GError *error;
} Trip;

static gboolean
come_back (gpointer data)
{
  g_autofree Trip *trip = data;
  const PpErrand *errand = &trip->errand;

  errand->done (errand->receiver, errand->data, trip->error);
  if (trip->who != NULL)
    g_signal_emit_by_name (trip->engineer, "logged");
  if (errand->free_data != NULL)
    errand->free_data (errand->data);
  g_object_unref (errand->receiver);
  g_object_unref (trip->engineer);
  g_clear_error (&trip->error);
  g_free (trip->who);
  if (g_application_get_default () != NULL)
    g_application_release (g_application_get_default ());
  return G_SOURCE_REMOVE;
}

static void
do_work (gpointer data, gpointer unused)
{
  Trip *trip = data;

  if (trip->error == NULL)
    trip->errand.work (trip->errand.data, trip->who, &trip->error);
  g_idle_add_full (G_PRIORITY_DEFAULT, come_back, trip, NULL);
}

static void
send_off (PpEngineer *self, PpErrand errand, const char *who, GError *refusal)
{
  Trip trip = { errand, g_object_ref (self), g_strdup (who), refusal };

  g_object_ref (errand.receiver);
  if (g_application_get_default () != NULL)
    g_application_hold (g_application_get_default ());
  g_thread_pool_push (self->thread, g_memdup2 (&trip, sizeof trip), NULL);
}

void
pp_engineer_run (PpEngineer *self, PpErrand errand)
{
  send_off (self, errand, NULL, NULL);
}

void
pp_engineer_change (PpEngineer *self, PpErrand errand)
{
  GError *refusal = NULL;

  if (!pp_engineer_is_unlocked (self))
    pp_fail (&refusal, PP_ERROR_INPUT, _ ("Set-up is locked. Unlock it to make changes."));
  send_off (self, errand, self->name, refusal);
}

PpWorkplace *
pp_engineer_get_workplace (PpEngineer *self)
{
  return self->workplace;
}

gboolean
pp_engineer_is_unlocked (PpEngineer *self)
{
  return self->lock_timer != 0;
}

const char *
pp_engineer_get_name (PpEngineer *self)
{
  return self->name;
}

void
pp_engineer_lock (PpEngineer *self)
{
  if (!pp_engineer_is_unlocked (self))
    return;
  g_clear_handle_id (&self->lock_timer, g_source_remove);
  g_signal_emit_by_name (self, "lock-changed");
}

static gboolean
on_idle_too_long (gpointer self)
{
  pp_engineer_lock (self);
  return G_SOURCE_REMOVE;
}

static void
restart_timer (PpEngineer *self)
{
  g_clear_handle_id (&self->lock_timer, g_source_remove);
  self->lock_timer = g_timeout_add_seconds (IDLE_LOCK_S, on_idle_too_long, self);
}

void
pp_engineer_note_activity (PpEngineer *self)
{
  if (pp_engineer_is_unlocked (self))
    restart_timer (self);
}

void
pp_engineer_unlock (PpEngineer *self, const char *name)
{
  g_free (self->name);
  self->name = g_strdup (name);
  restart_timer (self);
  g_signal_emit_by_name (self, "lock-changed");
}

PpEngineer *
pp_engineer_new (PpWorkplace *workplace)
{
  PpEngineer *self = g_object_new (PP_TYPE_ENGINEER, NULL);

  self->workplace = g_object_ref (workplace);
  return self;
}

static void
pp_engineer_finalize (GObject *object)
{
  PpEngineer *self = PP_ENGINEER (object);

  g_clear_handle_id (&self->lock_timer, g_source_remove);
  g_thread_pool_free (self->thread, FALSE, FALSE);
  g_object_unref (self->workplace);
  g_free (self->name);
  G_OBJECT_CLASS (pp_engineer_parent_class)->finalize (object);
}

static void
pp_engineer_class_init (PpEngineerClass *class)
{
  G_OBJECT_CLASS (class)->finalize = pp_engineer_finalize;
  pp_signal_add (class, "lock-changed", G_TYPE_NONE, G_TYPE_NONE);
  pp_signal_add (class, "logged", G_TYPE_NONE, G_TYPE_NONE);
}

static void
pp_engineer_init (PpEngineer *self)
{
  self->name = g_strdup ("");
  self->thread = g_thread_pool_new (do_work, NULL, 1, FALSE, NULL);
}
