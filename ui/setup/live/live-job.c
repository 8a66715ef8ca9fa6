#include "ui/setup/live/live-job.h"

#include "core/sequencer/guided/live.h"

#include <math.h>

#define LONGEST_IDLE_S 300.0

/* Quicker than this, figures cannot be read. It is real time, also where the bench's clock is simulated. */
#define SAMPLE_INTERVAL_MS 200

typedef struct
{
  PpModel *model;
  char *probe;
  GMutex mutex; /* guards the two below */
  PpLiveWish wish;
  gint64 wished_us;
} View;

static void
view_free (gpointer data)
{
  View *self = data;

  g_mutex_clear (&self->mutex);
  pp_model_unref (self->model);
  g_free (self->probe);
  g_free (self);
}

static void
sample_free (gpointer sample)
{
  g_free (((PpLiveSample *) sample)->problem);
  g_free (sample);
}

static void
set_wish (View *self, const PpLiveWish *wish)
{
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->mutex);

  if (wish != NULL)
    self->wish = *wish;
  self->wished_us = g_get_monotonic_time ();
}

/* FALSE once the view has been idle for too long. */
static gboolean
get_wish (View *self, PpLiveWish *wish)
{
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->mutex);
  double idle_s = (double) (g_get_monotonic_time () - self->wished_us) / G_USEC_PER_SEC;

  *wish = self->wish;
  return idle_s
         < fmin (LONGEST_IDLE_S, pp_model_get_number (self->model, "power-order", "max-still-seconds"));
}

static PpLiveSample *
take_sample (PpLive *live, const PpLiveWish *wish)
{
  PpLiveSample *sample = g_new0 (PpLiveSample, 1);
  g_autoptr (GError) error = NULL;
  PpMeterReading reading = { 0 };

  sample->serial = wish->serial;
  sample->has_reading = pp_live_show (live, &wish->pattern, &error) && pp_live_read (live, &reading, &error);
  sample->xyz = reading.xyz;
  sample->below_range = reading.below_range;
  sample->has_flicker =
    sample->has_reading && wish->flicker && pp_live_read_flicker (live, &sample->flicker, &error);
  sample->problem = error != NULL ? g_strdup (error->message) : NULL;
  return sample;
}

static gboolean
run (const PpJobContext *context, gpointer data, GError **error)
{
  View *self = data;
  g_autoptr (PpClock) real = pp_clock_new_real ();
  PpLive *live = pp_live_start (pp_station_get_bench (context->station, self->model), context->store,
                                self->model, self->probe, context->observer, context->cancellable, error);
  PpLiveWish wish;

  if (live == NULL)
    return FALSE;
  set_wish (self, NULL);
  while (!g_cancellable_is_cancelled (context->cancellable) && get_wish (self, &wish))
    {
      gint64 next_us = pp_clock_now_us (real) + PP_MS (SAMPLE_INTERVAL_MS);

      pp_job_send (context->job, take_sample (live, &wish), sample_free);
      pp_clock_wait_until (real, next_us, context->cancellable, NULL);
    }
  return pp_live_end (live, error) && !g_cancellable_set_error_if_cancelled (context->cancellable, error);
}

PpJob *
pp_live_job_new (PpModel *model, const char *probe, PpLiveWish wish)
{
  View *self = g_new0 (View, 1);

  g_mutex_init (&self->mutex);
  self->model = pp_model_ref (model);
  self->probe = g_strdup (probe);
  self->wish = wish;
  return pp_job_new (run, self, view_free);
}

void
pp_live_job_wish (PpJob *job, PpLiveWish wish)
{
  set_wish (pp_job_get_data (job), &wish);
}
