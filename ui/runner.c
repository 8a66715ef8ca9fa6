#include "ui/runner.h"

#include "ui/toolkit.h"

typedef enum
{
  PROGRESS,
  ITEM,
  PROMPT,
  FINISHED,
  STORE_FAILED,
  CHECK_FAILED,
  CLOSED,
} EventKind;

typedef struct
{
  PpRunner *runner;
  EventKind kind;
  double fraction;
  char *text;
  PpItem *item;
  PpPrompt prompt;
  PpRecord *record;
} Event;

typedef struct Job Job;

struct Job
{
  void (*run) (PpRunner *self, Job *job);
  const PpModel *model;
  const PpPlan *plan;
  char *serial, *lot, *operator_name;
};

struct _PpRunner
{
  GObject parent_instance;

  /* Shared with the worker: constant, or safe between threads. */
  PpTester tester;
  char *store_path;
  GThreadPool *worker;
  GCancellable *cancellable;
  GAsyncQueue *wake_ups; /* one for each answer to a prompt; the cancellable says which answer */

  /* The main thread's. */
  gboolean testing, prompting, closing;
};

G_DEFINE_FINAL_TYPE (PpRunner, pp_runner, G_TYPE_OBJECT)

static void
event_free (gpointer data)
{
  Event *event = data;

  g_clear_pointer (&event->item, pp_item_free);
  g_clear_pointer (&event->record, pp_record_unref);
  g_object_unref (event->runner);
  g_free (event->text);
  g_free (event);
}

static gboolean
deliver (gpointer data)
{
  Event *event = data;
  PpRunner *self = event->runner;

  if (event->kind == FINISHED || event->kind == STORE_FAILED)
    self->testing = self->prompting = FALSE;
  switch (event->kind)
    {
    case PROGRESS:
      g_signal_emit_by_name (self, "progress", event->fraction, event->text);
      break;
    case ITEM:
      g_signal_emit_by_name (self, "item", event->item);
      break;
    case PROMPT:
      self->prompting = !g_cancellable_is_cancelled (self->cancellable);
      event->prompt.text = event->text;
      if (self->prompting)
        g_signal_emit_by_name (self, "prompt", &event->prompt);
      break;
    case FINISHED:
      g_signal_emit_by_name (self, "finished", event->record);
      break;
    case STORE_FAILED:
    case CHECK_FAILED:
      /* A test that began after the check finds out for itself. */
      if (!self->testing)
        g_signal_emit_by_name (self, "store-failed", event->text);
      break;
    case CLOSED:
      g_signal_emit_by_name (self, "closed");
      break;
    }
  return G_SOURCE_REMOVE;
}

/* Takes over what the event points to. Idle sources of one priority run in the order they were added. */
static void
post (PpRunner *self, Event event)
{
  event.runner = g_object_ref (self);
  g_idle_add_full (G_PRIORITY_DEFAULT, deliver, g_memdup2 (&event, sizeof event), event_free);
}

static void
observe_progress (double fraction, const char *step, gpointer self)
{
  post (self, (Event){ .kind = PROGRESS, .fraction = fraction, .text = g_strdup (step) });
}

static void
observe_item (const PpItem *item, gpointer self)
{
  post (self, (Event){ .kind = ITEM, .item = pp_item_copy (item) });
}

static gboolean
observe_prompt (const PpPrompt *prompt, GCancellable *cancellable, gpointer user_data)
{
  PpRunner *self = user_data;

  if (g_cancellable_is_cancelled (self->cancellable))
    return FALSE;
  post (self, (Event){ .kind = PROMPT, .prompt = *prompt, .text = g_strdup (prompt->text) });
  g_async_queue_pop (self->wake_ups);
  return !g_cancellable_is_cancelled (self->cancellable);
}

/* The store is opened for each unit, so that a file that was repaired, moved or deleted is noticed. */
static void
run_test (PpRunner *self, Job *job)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (PpStore) store = pp_store_open (self->store_path, PP_STORE_WRITE, &error);
  PpOrder order = { job->model, job->plan, job->serial, job->lot, job->operator_name };
  PpObserver observer = { observe_progress, observe_item, observe_prompt, self };
  PpRecord *record = NULL;

  if (store != NULL)
    record =
      self->tester.test_unit (self->tester.station, store, &order, &observer, self->cancellable, &error);
  if (record != NULL)
    post (self, (Event){ .kind = FINISHED, .record = record });
  else
    post (self, (Event){ .kind = STORE_FAILED, .text = g_strdup (error->message) });
}

static void
run_check (PpRunner *self, Job *job)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (PpStore) store = pp_store_open (self->store_path, PP_STORE_WRITE, &error);

  if (store == NULL)
    post (self, (Event){ .kind = CHECK_FAILED, .text = g_strdup (error->message) });
}

static void
run_close (PpRunner *self, Job *job)
{
  g_clear_pointer (&self->tester.station, self->tester.free_station);
  post (self, (Event){ .kind = CLOSED });
}

static void
work (gpointer data, gpointer self)
{
  Job *job = data;

  job->run (self, job);
  g_free (job->serial);
  g_free (job->lot);
  g_free (job->operator_name);
  g_free (job);
}

static void
queue (PpRunner *self, Job job)
{
  g_thread_pool_push (self->worker, g_memdup2 (&job, sizeof job), NULL);
}

void
pp_runner_check_store (PpRunner *self)
{
  queue (self, (Job){ run_check });
}

void
pp_runner_start (PpRunner *self, const PpOrder *order)
{
  g_return_if_fail (!pp_runner_is_busy (self));

  self->testing = TRUE;
  g_cancellable_reset (self->cancellable);
  /* Stopping a test that showed no prompt leaves its wake-up behind. */
  while (g_async_queue_try_pop (self->wake_ups) != NULL)
    ;
  queue (self, (Job){ run_test, order->model, order->plan, g_strdup (order->serial), g_strdup (order->lot),
                      g_strdup (order->operator_name) });
}

static void
wake_worker (PpRunner *self)
{
  self->prompting = FALSE;
  g_async_queue_push (self->wake_ups, self);
}

void
pp_runner_go_on (PpRunner *self)
{
  if (self->prompting)
    wake_worker (self);
}

void
pp_runner_stop (PpRunner *self)
{
  if (!self->testing)
    return;
  g_cancellable_cancel (self->cancellable);
  wake_worker (self);
}

void
pp_runner_close (PpRunner *self)
{
  if (self->closing)
    return;
  self->closing = TRUE;
  pp_runner_stop (self);
  queue (self, (Job){ run_close });
}

gboolean
pp_runner_is_busy (PpRunner *self)
{
  return self->testing || self->closing;
}

PpRunner *
pp_runner_new (const PpTester *tester, const char *store_path)
{
  PpRunner *self = g_object_new (PP_TYPE_RUNNER, NULL);

  self->tester = *tester;
  self->store_path = g_strdup (store_path);
  return self;
}

static void
pp_runner_finalize (GObject *object)
{
  PpRunner *self = PP_RUNNER (object);

  g_thread_pool_free (self->worker, FALSE, TRUE);
  g_clear_pointer (&self->tester.station, self->tester.free_station);
  g_async_queue_unref (self->wake_ups);
  g_object_unref (self->cancellable);
  g_free (self->store_path);
  G_OBJECT_CLASS (pp_runner_parent_class)->finalize (object);
}

static void
pp_runner_class_init (PpRunnerClass *class)
{
  G_OBJECT_CLASS (class)->finalize = pp_runner_finalize;
  pp_signal_add (class, "progress", G_TYPE_DOUBLE, G_TYPE_STRING);
  pp_signal_add (class, "item", G_TYPE_POINTER, G_TYPE_NONE);
  pp_signal_add (class, "prompt", G_TYPE_POINTER, G_TYPE_NONE);
  pp_signal_add (class, "finished", G_TYPE_POINTER, G_TYPE_NONE);
  pp_signal_add (class, "store-failed", G_TYPE_STRING, G_TYPE_NONE);
  pp_signal_add (class, "closed", G_TYPE_NONE, G_TYPE_NONE);
}

static void
pp_runner_init (PpRunner *self)
{
  self->worker = g_thread_pool_new (work, self, 1, TRUE, NULL);
  self->cancellable = g_cancellable_new ();
  self->wake_ups = g_async_queue_new ();
}
