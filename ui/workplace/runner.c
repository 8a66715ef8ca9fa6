#include "ui/workplace/runner.h"

#include "ui/toolkit.h"

struct _PpRunner
{
  GObject parent_instance;

  char *store_path;
  GThreadPool *worker;
  PpStation *station; /* the worker's */

  /* The main thread's. */
  PpJob *job, *chore; /* their errands hold them */
  gboolean closing;
};

G_DEFINE_FINAL_TYPE (PpRunner, pp_runner, G_TYPE_OBJECT)

/* Runs a job; or, with none, changes the station. */
typedef struct
{
  PpJob *job;
  PpModel *model;
  PpStation *station;
  gboolean is_last;
  PpRunner *runner;
} Errand;

static gboolean
conclude (gpointer data)
{
  g_autofree Errand *errand = data;
  g_autoptr (PpRunner) self = errand->runner;

  if (errand->job != NULL)
    {
      g_autoptr (PpJob) job = errand->job;
      gboolean was_busy = job == self->job;

      self->job = was_busy ? NULL : self->job;
      self->chore = job == self->chore ? NULL : self->chore;
      pp_job_finish (job);
      pp_model_unref (errand->model);
      if (was_busy)
        g_signal_emit_by_name (self, "busy-changed");
    }
  if (errand->is_last)
    g_signal_emit_by_name (self, "closed");
  return G_SOURCE_REMOVE;
}

static void
work (gpointer data, gpointer user_data)
{
  Errand *errand = data;
  PpRunner *self = user_data;

  if (errand->job != NULL)
    pp_job_run (errand->job, self->station, self->store_path, errand->model);
  else
    {
      g_clear_pointer (&self->station, pp_station_free);
      self->station = errand->station;
    }
  g_idle_add_full (G_PRIORITY_DEFAULT, conclude, errand, NULL);
}

static void
queue (PpRunner *self, Errand errand)
{
  g_clear_pointer (&self->chore, pp_job_stop);
  errand.runner = g_object_ref (self);
  g_thread_pool_push (self->worker, g_memdup2 (&errand, sizeof errand), NULL);
}

void
pp_runner_set_station (PpRunner *self, PpStation *station)
{
  queue (self, (Errand){ .station = station });
}

void
pp_runner_start (PpRunner *self, PpJob *job, PpModel *model)
{
  g_return_if_fail (!pp_runner_is_busy (self));

  self->job = g_object_ref (job);
  queue (self, (Errand){ .job = job, .model = pp_model_ref (model) });
  g_signal_emit_by_name (self, "busy-changed");
}

void
pp_runner_start_chore (PpRunner *self, PpJob *chore, PpModel *model)
{
  if (pp_runner_is_busy (self))
    return;
  queue (self, (Errand){ .job = g_object_ref (chore), .model = pp_model_ref (model) });
  self->chore = chore;
}

void
pp_runner_go_on (PpRunner *self)
{
  if (self->job != NULL)
    pp_job_go_on (self->job);
}

void
pp_runner_stop (PpRunner *self)
{
  if (self->job != NULL)
    pp_job_stop (self->job);
}

void
pp_runner_close (PpRunner *self)
{
  if (self->closing)
    return;
  self->closing = TRUE;
  pp_runner_stop (self);
  queue (self, (Errand){ .is_last = TRUE });
}

gboolean
pp_runner_is_busy (PpRunner *self)
{
  return self->job != NULL || self->closing;
}

PpRunner *
pp_runner_new (const char *store_path)
{
  PpRunner *self = g_object_new (PP_TYPE_RUNNER, NULL);

  self->store_path = g_strdup (store_path);
  return self;
}

static void
pp_runner_finalize (GObject *object)
{
  PpRunner *self = PP_RUNNER (object);

  g_thread_pool_free (self->worker, FALSE, TRUE);
  g_clear_pointer (&self->station, pp_station_free);
  g_free (self->store_path);
  G_OBJECT_CLASS (pp_runner_parent_class)->finalize (object);
}

static void
pp_runner_class_init (PpRunnerClass *class)
{
  G_OBJECT_CLASS (class)->finalize = pp_runner_finalize;
  pp_signal_add (class, "busy-changed", G_TYPE_NONE, G_TYPE_NONE);
  pp_signal_add (class, "closed", G_TYPE_NONE, G_TYPE_NONE);
}

static void
pp_runner_init (PpRunner *self)
{
  self->worker = g_thread_pool_new (work, self, 1, TRUE, NULL);
}
