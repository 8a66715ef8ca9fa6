#include "ui/setup/engineer/engineer.h"

#define IDLE_LOCK_S 300

struct _PpEngineer
{
  GObject parent_instance;

  PpWorkplace *workplace;
  char *name;
  guint lock_timer; /* runs for as long as it is unlocked */
};

G_DEFINE_FINAL_TYPE (PpEngineer, pp_engineer, G_TYPE_OBJECT)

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
}
