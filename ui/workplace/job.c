#include "ui/workplace/job.h"

#include "ui/toolkit.h"

struct _PpJob
{
  GObject parent_instance;

  PpJobFunc func;
  gpointer data;
  GDestroyNotify free_data;
  GError *error;

  GCancellable *cancellable;
  GAsyncQueue *wake_ups; /* one for each answer to a prompt; the cancellable says which answer */
  gboolean prompting;    /* the main thread's */
};

G_DEFINE_FINAL_TYPE (PpJob, pp_job, G_TYPE_OBJECT)

typedef struct Event Event;

/* The runner holds the job until after its last event. */
struct Event
{
  void (*emit) (Event *event);
  PpJob *job;
  const char *signal_name;
  gpointer payload;
  GDestroyNotify free_payload;
  double fraction;
  PpPrompt prompt;
};

static void
emit_payload (Event *event)
{
  g_signal_emit_by_name (event->job, event->signal_name, event->payload);
}

static void
emit_progress (Event *event)
{
  g_signal_emit_by_name (event->job, "progress", event->fraction, event->payload);
}

static void
emit_prompt (Event *event)
{
  event->job->prompting = !g_cancellable_is_cancelled (event->job->cancellable);
  event->prompt.text = event->payload;
  if (event->job->prompting)
    g_signal_emit_by_name (event->job, "prompt", &event->prompt);
}

static gboolean
deliver (gpointer data)
{
  g_autofree Event *event = data;

  event->emit (event);
  if (event->free_payload != NULL)
    event->free_payload (event->payload);
  return G_SOURCE_REMOVE;
}

/* Idle sources of one priority run in the order they were added. */
static void
post (Event event)
{
  g_idle_add_full (G_PRIORITY_DEFAULT, deliver, g_memdup2 (&event, sizeof event), NULL);
}

void
pp_job_send (PpJob *self, gpointer message, GDestroyNotify free_message)
{
  post ((Event){ emit_payload, self, "message", message, free_message });
}

static void
observe_progress (double fraction, const char *step, gpointer self)
{
  post ((Event){ emit_progress, self, NULL, g_strdup (step), g_free, fraction });
}

static void
observe_item (const PpItem *item, gpointer self)
{
  post ((Event){ emit_payload, self, "item", pp_item_copy (item), (GDestroyNotify) pp_item_free });
}

static void
reading_free (gpointer data)
{
  g_free (((PpReading *) data)->problem);
  g_free (data);
}

static void
observe_reading (const PpReading *reading, gpointer self)
{
  PpReading *copy = g_memdup2 (reading, sizeof *reading);

  copy->problem = g_strdup (reading->problem);
  copy->meter = NULL;
  copy->spectrum = NULL;
  post ((Event){ emit_payload, self, "reading", copy, reading_free });
}

static gboolean
observe_prompt (const PpPrompt *prompt, GCancellable *cancellable, gpointer user_data)
{
  PpJob *self = user_data;

  if (g_cancellable_is_cancelled (self->cancellable))
    return FALSE;
  post ((Event){ emit_prompt, self, NULL, g_strdup (prompt->text), g_free, .prompt = *prompt });
  g_async_queue_pop (self->wake_ups);
  return !g_cancellable_is_cancelled (self->cancellable);
}

/* The store is opened for each job, so that a file that was repaired, moved or deleted is noticed. */
void
pp_job_run (PpJob *self, PpStation *station, const char *store_path, const PpModel *model)
{
  g_autoptr (PpStore) store = pp_store_open (store_path, PP_STORE_WRITE, &self->error);
  PpObserver observer = {
    .progress = observe_progress,
    .item = observe_item,
    .reading = observe_reading,
    .prompt = observe_prompt,
    .user_data = self,
  };
  PpJobContext context = { self, station, store, model, &observer, self->cancellable };

  if (store != NULL)
    self->func (&context, self->data, &self->error);
}

void
pp_job_finish (PpJob *self)
{
  self->prompting = FALSE;
  g_signal_emit_by_name (self, "finished", self->error);
}

static void
wake_worker (PpJob *self)
{
  self->prompting = FALSE;
  g_async_queue_push (self->wake_ups, self);
}

void
pp_job_go_on (PpJob *self)
{
  if (self->prompting)
    wake_worker (self);
}

void
pp_job_stop (PpJob *self)
{
  g_cancellable_cancel (self->cancellable);
  wake_worker (self);
}

gpointer
pp_job_get_data (PpJob *self)
{
  return self->data;
}

PpJob *
pp_job_new (PpJobFunc func, gpointer data, GDestroyNotify free_data)
{
  PpJob *self = g_object_new (PP_TYPE_JOB, NULL);

  self->func = func;
  self->data = data;
  self->free_data = free_data;
  return self;
}

static void
pp_job_finalize (GObject *object)
{
  PpJob *self = PP_JOB (object);

  if (self->free_data != NULL)
    self->free_data (self->data);
  g_clear_error (&self->error);
  g_async_queue_unref (self->wake_ups);
  g_object_unref (self->cancellable);
  G_OBJECT_CLASS (pp_job_parent_class)->finalize (object);
}

static void
pp_job_class_init (PpJobClass *class)
{
  G_OBJECT_CLASS (class)->finalize = pp_job_finalize;
  pp_signal_add (class, "progress", G_TYPE_DOUBLE, G_TYPE_STRING);
  pp_signal_add (class, "item", G_TYPE_POINTER, G_TYPE_NONE);
  pp_signal_add (class, "reading", G_TYPE_POINTER, G_TYPE_NONE);
  pp_signal_add (class, "prompt", G_TYPE_POINTER, G_TYPE_NONE);
  pp_signal_add (class, "message", G_TYPE_POINTER, G_TYPE_NONE);
  pp_signal_add (class, "finished", G_TYPE_POINTER, G_TYPE_NONE);
}

static void
pp_job_init (PpJob *self)
{
  self->cancellable = g_cancellable_new ();
  self->wake_ups = g_async_queue_new ();
}
