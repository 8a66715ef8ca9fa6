#include "core/sequencer/watch.h"

#include "core/sequencer/prepare.h"
#include "core/sequencer/settling.h"

/* The first wait, in expected response times. Black is thousands of times darker than what it follows. */
#define WAIT_RESPONSES 4
#define WAIT_RESPONSES_TO_BLACK 8

#define SAME_PICTURE_SHARE 0.02
#define PICTURE_DEADLINE_MS 1500
#define SETTLING_DEADLINE_MS 5000
#define SETTLING_MIN_READINGS 10

typedef struct
{
  PpWatch *watch;
  PpRgb color;
  PpSettling settling;
  guint readings;
  gboolean arrived; /* the new picture */
  gboolean arrived_late;
  gboolean finished;
  gboolean retried;
  GError *error;
} Attempt;

PpWatch *
pp_watch_new (PpProbe *probe, PpPoint point)
{
  PpWatch *self = g_new0 (PpWatch, 1);

  self->probe = probe;
  self->point = point;
  return self;
}

void
pp_watch_free (PpWatch *self)
{
  g_free (self->problem);
  g_free (self);
}

static void
finish_with_problem (Attempt *attempt, char *problem)
{
  attempt->watch->problem = problem;
  attempt->watch->has_last = FALSE;
  attempt->finished = TRUE;
}

static gboolean
wants_white (const PpRun *run, const Attempt *attempt)
{
  return pp_rgb_equal (attempt->color, pp_rgb_gray (pp_full_code (run->model->geometry.bits)));
}

/* Two readings of the old picture agree with each other too, so agreement alone is not enough. */
static gboolean
still_sees_old_picture (const PpRun *run, const Attempt *attempt)
{
  const PpWatch *watch = attempt->watch;

  if (wants_white (run, attempt) && watch->result.xyz.Y < PP_NO_LIGHT_SHARE * run->model->typical_white_cd_m2)
    return TRUE;
  return watch->has_last && !pp_rgb_equal (watch->last_color, attempt->color)
         && pp_settling_agree (watch->result.xyz, watch->last_xyz, SAME_PICTURE_SHARE);
}

static void
await_picture (PpRun *run, Attempt *attempt)
{
  attempt->arrived_late = TRUE;
  if (pp_run_ms_since (run, run->shown_us) < run->latency_ms + PICTURE_DEADLINE_MS)
    return;
  attempt->finished = TRUE;
  if (!wants_white (run, attempt)
      || attempt->watch->result.xyz.Y >= PP_NO_LIGHT_SHARE * run->model->typical_white_cd_m2)
    finish_with_problem (
      attempt, g_strdup_printf (
                 "%s saw no change when the pattern changed. Check that the probe is uncovered, and the "
                 "signal from the generator to the panel.",
                 attempt->watch->probe->instrument->title));
}

static void
await_settling (PpRun *run, Attempt *attempt)
{
  PpWatch *watch = attempt->watch;

  /* No light needs no second look, and the method that asked knows what to make of it. */
  if (watch->result.xyz.Y <= 0 || pp_settling_add (&attempt->settling, watch->result.xyz, &watch->result.xyz))
    {
      attempt->finished = TRUE;
      watch->has_last = TRUE;
      watch->last_color = attempt->color;
      watch->last_xyz = watch->result.xyz;
    }
  else if (++attempt->readings >= SETTLING_MIN_READINGS
           && pp_run_ms_since (run, run->shown_us) > SETTLING_DEADLINE_MS)
    finish_with_problem (
      attempt, g_strdup_printf (
                 "The light at %s did not settle. Check that the probe is uncovered and held still, that its "
                 "sync suits the panel, and that the backlight is steady.",
                 watch->probe->instrument->title));
}

static void
take_reading (PpRun *run, Attempt *attempt)
{
  if (attempt->watch->result.warning != NULL)
    pp_run_note (run, PP_NOTE_WARNING, "%s %s", attempt->watch->probe->instrument->title,
                 attempt->watch->result.warning);
  if (!attempt->arrived && still_sees_old_picture (run, attempt))
    {
      await_picture (run, attempt);
      return;
    }
  /* Where a probe cannot tell two pictures apart, as beside crosstalk's box, only this wait protects it. */
  if (!attempt->arrived && attempt->arrived_late && !attempt->retried)
    run->latency_ms = MAX (run->latency_ms, MIN (pp_run_ms_since (run, run->shown_us), PICTURE_DEADLINE_MS));
  attempt->arrived = TRUE;
  await_settling (run, attempt);
}

static void
recover (PpRun *run, Attempt *attempt)
{
  g_autoptr (GError) error = g_steal_pointer (&attempt->error);
  PpProbe *probe = attempt->watch->probe;
  gboolean out_of_range = g_error_matches (error, PP_ERROR, PP_ERROR_RANGE);

  if (!attempt->retried && (out_of_range || pp_prepare_probe_again (run, probe, NULL)))
    {
      pp_run_note (run, PP_NOTE_WARNING, "Read again after this: %s", error->message);
      attempt->retried = TRUE;
      attempt->settling.count = 0;
      return;
    }
  if (!out_of_range)
    g_hash_table_insert (run->given_up, probe->instrument, g_strdup (error->message));
  finish_with_problem (attempt, g_strdup (error->message));
}

/* Every meter that was started is also finished or disconnected, so none is left with a reply on its way. */
static void
read_all_once (PpRun *run, Attempt *attempts, guint count)
{
  for (Attempt *attempt = attempts; attempt < attempts + count; attempt++)
    {
      PpInstrument *meter = attempt->watch->probe->instrument;

      if (!attempt->finished
          && !meter->class->meter->start_reading (meter, run->cancellable, &attempt->error))
        pp_instrument_blame (meter, &attempt->error);
    }
  for (Attempt *attempt = attempts; attempt < attempts + count; attempt++)
    {
      PpInstrument *meter = attempt->watch->probe->instrument;

      if (attempt->finished || attempt->error != NULL)
        continue;
      if (meter->class->meter->finish_reading (meter, &attempt->watch->result, run->cancellable,
                                               &attempt->error))
        take_reading (run, attempt);
      else
        pp_instrument_blame (meter, &attempt->error);
    }
  for (Attempt *attempt = attempts; attempt < attempts + count; attempt++)
    if (pp_run_is_stopped (run))
      g_clear_error (&attempt->error);
    else if (attempt->error != NULL)
      recover (run, attempt);
}

static gboolean
all_finished (const Attempt *attempts, guint count)
{
  for (guint i = 0; i < count; i++)
    if (!attempts[i].finished)
      return FALSE;
  return TRUE;
}

gboolean
pp_watch_read (PpRun *run, const GPtrArray *watches, const PpPattern *pattern)
{
  g_autofree Attempt *attempts = g_new0 (Attempt, watches->len);
  double responses =
    pp_rgb_equal (pattern->background, pp_rgb_gray (0)) ? WAIT_RESPONSES_TO_BLACK : WAIT_RESPONSES;

  for (guint i = 0; i < watches->len; i++)
    {
      PpWatch *watch = watches->pdata[i];
      const char *given_up = g_hash_table_lookup (run->given_up, watch->probe->instrument);

      g_clear_pointer (&watch->problem, g_free);
      attempts[i] = (Attempt){ .watch = watch, .color = pp_pattern_color_at (pattern, watch->point) };
      if (given_up != NULL)
        finish_with_problem (&attempts[i], g_strdup (given_up));
    }
  if (all_finished (attempts, watches->len))
    return TRUE;
  if (!pp_run_show (run, pattern)
      || !pp_run_wait_ms (run, run->latency_ms + responses * pp_run_expected_response_ms (run)))
    return FALSE;
  while (!all_finished (attempts, watches->len) && !pp_run_is_stopped (run))
    read_all_once (run, attempts, watches->len);
  return !pp_run_is_stopped (run);
}
