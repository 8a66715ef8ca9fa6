#include "core/sequencer/run/resting.h"

#include "core/sequencer/run/pictures.h"

#define USUAL_STILL_SECONDS 300
#define USUAL_MOVING_SECONDS 10

/* Slow enough not to flash. */
#define STEP_MS 500

/* So that a reading in progress does not carry the picture past its time. */
#define DUE_SHARE 0.95

struct PpRestKeeper
{
  PpRun *run;
  GThread *thread;
  GCancellable *wait_is_over;
};

static double
still_ms (const PpRun *run)
{
  return MAX (
    DUE_SHARE * 1000
      * pp_model_get_number_or (run->model, "power-order", "max-still-seconds", USUAL_STILL_SECONDS),
    1);
}

/* Plain colors in turn, which every generator can show. `cut_short` ends them early. */
static gboolean
rest (PpRun *run, GCancellable *cut_short)
{
  int bits = run->model->geometry.bits;
  const PpPattern colors[] = { pp_pattern_full (PP_FULL_RED, bits), pp_pattern_full (PP_FULL_GREEN, bits),
                               pp_pattern_full (PP_FULL_BLUE, bits), pp_pattern_gray (0) };
  double moving_ms =
    1000 * pp_model_get_number_or (run->model, "power-order", "moving-seconds", USUAL_MOVING_SECONDS);
  gint64 start_us = pp_run_now_us (run);
  PpPattern still = run->shown;

  for (gsize step = 0; pp_run_ms_since (run, start_us) < moving_ms; step++)
    {
      if (!pp_run_show (run, &colors[step % G_N_ELEMENTS (colors)]))
        return FALSE;
      if (!pp_clock_wait_ms (run->bench->clock, STEP_MS, cut_short, NULL))
        break;
    }
  return pp_run_show (run, &still) && pp_run_wait_ms (run, run->latency_ms + STEP_MS);
}

gboolean
pp_rest_if_due (PpRun *run)
{
  return pp_pattern_is_black (&run->shown) || pp_run_ms_since (run, run->shown_us) < still_ms (run)
         || rest (run, run->cancellable);
}

static gpointer
keep_rests (gpointer data)
{
  PpRestKeeper *self = data;
  g_autoptr (PpClock) real_time = pp_clock_new_real ();
  gboolean shows = TRUE;

  while (shows && pp_clock_wait_ms (real_time, still_ms (self->run), self->wait_is_over, NULL))
    shows = rest (self->run, self->wait_is_over);
  return NULL;
}

PpRestKeeper *
pp_rest_keeper_start (PpRun *run)
{
  if (pp_pattern_is_black (&run->shown))
    return NULL;

  PpRestKeeper *self = g_new (PpRestKeeper, 1);

  self->run = run;
  self->wait_is_over = g_cancellable_new ();
  self->thread = g_thread_new ("resting", keep_rests, self);
  return self;
}

void
pp_rest_keeper_stop (PpRestKeeper *self)
{
  if (self == NULL)
    return;
  g_cancellable_cancel (self->wait_is_over);
  g_thread_join (self->thread);
  g_object_unref (self->wait_is_over);
  g_free (self);
}
