#include "core/factory/worker.h"

#include "core/base/clock.h"

#define FIRST_RETRY_US PP_MS (1000)
/* Also the pause between rounds that go well, which finds what another program stored. */
#define LONGEST_PAUSE_US PP_MS (30000)
#define CANCEL_POLL_US PP_MS (20)

struct PpWorker
{
  PpRoundFunc round;
  gpointer data;
  GThread *thread;
  GCancellable *cancellable;

  GMutex mutex; /* for what follows */
  GCond changed;
  gint64 asked, served; /* wake-ups, and those that a finished round covers */
  PpChannelStatus status;
};

/* Called with the mutex held, which it lets go meanwhile. */
static gboolean
do_round (PpWorker *self)
{
  g_autoptr (GError) error = NULL;
  gint64 asked = self->asked;
  gint64 waiting = -1;

  g_mutex_unlock (&self->mutex);
  self->round (self->data, &waiting, self->cancellable, &error);
  g_mutex_lock (&self->mutex);
  self->served = asked;
  self->status.waiting = waiting < 0 ? waiting : waiting + self->asked - asked;
  g_free (self->status.problem);
  self->status.problem = error != NULL ? g_utf8_make_valid (error->message, -1) : NULL;
  g_cond_broadcast (&self->changed);
  return error == NULL;
}

static gpointer
work (gpointer data)
{
  PpWorker *self = data;
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->mutex);
  gint64 retry_us = FIRST_RETRY_US;

  while (!g_cancellable_is_cancelled (self->cancellable))
    {
      gboolean succeeded = do_round (self);
      gint64 next_us = g_get_monotonic_time () + (succeeded ? LONGEST_PAUSE_US : retry_us);

      retry_us = succeeded ? FIRST_RETRY_US : MIN (2 * retry_us, LONGEST_PAUSE_US);
      while (self->served == self->asked && !g_cancellable_is_cancelled (self->cancellable)
             && g_cond_wait_until (&self->changed, &self->mutex, next_us))
        ;
    }
  return NULL;
}

PpWorker *
pp_worker_new (const char *name, PpRoundFunc round, gpointer data)
{
  PpWorker *self = g_new0 (PpWorker, 1);

  self->round = round;
  self->data = data;
  self->cancellable = g_cancellable_new ();
  self->served = -1;
  self->status = (PpChannelStatus){ .configured = TRUE, .waiting = -1 };
  g_mutex_init (&self->mutex);
  g_cond_init (&self->changed);
  self->thread = g_thread_new (name, work, self);
  return self;
}

void
pp_worker_free (PpWorker *self)
{
  g_cancellable_cancel (self->cancellable);
  pp_worker_wake (self);
  g_thread_join (self->thread);
  g_cond_clear (&self->changed);
  g_mutex_clear (&self->mutex);
  g_object_unref (self->cancellable);
  g_free (self->status.problem);
  g_free (self);
}

void
pp_worker_wake (PpWorker *self)
{
  g_mutex_lock (&self->mutex);
  self->asked++;
  if (self->status.waiting >= 0)
    self->status.waiting++;
  g_cond_broadcast (&self->changed);
  g_mutex_unlock (&self->mutex);
}

void
pp_worker_await (PpWorker *self, gint64 deadline_us, GCancellable *cancellable)
{
  g_mutex_lock (&self->mutex);
  while (self->served < self->asked && g_get_monotonic_time () < deadline_us
         && !g_cancellable_is_cancelled (cancellable))
    g_cond_wait_until (&self->changed, &self->mutex,
                       MIN (deadline_us, g_get_monotonic_time () + CANCEL_POLL_US));
  g_mutex_unlock (&self->mutex);
}

PpChannelStatus
pp_worker_get_status (PpWorker *self)
{
  PpChannelStatus status = { 0 };

  if (self == NULL)
    return status;
  g_mutex_lock (&self->mutex);
  status = self->status;
  status.problem = g_strdup (status.problem);
  g_mutex_unlock (&self->mutex);
  return status;
}
