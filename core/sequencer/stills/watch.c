#include "core/sequencer/stills/watch.h"

#include "core/sequencer/prepare/zeroing.h"
#include "core/sequencer/response/pace.h"
#include "core/sequencer/run/pictures.h"
#include "core/sequencer/stills/settling.h"
#include "core/sequencer/stills/witness.h"

#include <math.h>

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

/* One pattern, while it is read. */
typedef struct
{
  Attempt *attempts;
  guint count;
  const PpSight *before; /* or NULL */
  PpSight sight;
} Viewing;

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
  return pp_rgb_equal (attempt->color, pp_run_white (run).background);
}

/* Two readings of the old picture agree with each other too, so agreement alone is not enough. */
static gboolean
still_sees_old_picture (const PpRun *run, const Attempt *attempt)
{
  const PpWatch *watch = attempt->watch;

  if (wants_white (run, attempt) && pp_run_is_dark (run, watch->result.xyz.Y))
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
  if (!wants_white (run, attempt) || !pp_run_is_dark (run, attempt->watch->result.xyz.Y))
    finish_with_problem (
      attempt, g_strdup_printf (
                 "%s saw no change when the pattern changed. Check that the probe is uncovered, and the "
                 "signal from the generator to the panel.",
                 attempt->watch->probe->instrument->title));
}

static void
await_settling (PpRun *run, Attempt *attempt, PpTestimony testimony)
{
  PpWatch *watch = attempt->watch;
  /* A hand may still be moving, which the witness cannot see. */
  gboolean witnessed = testimony == PP_WITNESS_SETTLED && watch->probe->mount != PP_MOUNT_HAND
                       && !attempt->retried && pp_witness_covers (run, watch->result.xyz.Y);

  /* No light needs no second look, and the method that asked knows what to make of it. */
  if (witnessed || watch->result.xyz.Y <= 0
      || pp_settling_add (&attempt->settling, watch->result.xyz, &watch->result.xyz))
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
take_reading (PpRun *run, Attempt *attempt, PpTestimony testimony)
{
  if (attempt->watch->result.warning != NULL)
    pp_run_note (run, PP_NOTE_WARNING, "%s %s", attempt->watch->probe->instrument->title,
                 attempt->watch->result.warning);
  if (testimony == PP_WITNESS_OLD_PICTURE || (!attempt->arrived && still_sees_old_picture (run, attempt)))
    {
      await_picture (run, attempt);
      return;
    }
  /* Where a probe cannot tell two pictures apart, as beside crosstalk's box, only this wait protects it. */
  if (!attempt->arrived && attempt->arrived_late && !attempt->retried)
    run->latency_ms = MAX (run->latency_ms, MIN (pp_run_ms_since (run, run->shown_us), PICTURE_DEADLINE_MS));
  attempt->arrived = TRUE;
  await_settling (run, attempt, testimony);
}

static void
recover (PpRun *run, Attempt *attempt)
{
  g_autoptr (GError) error = g_steal_pointer (&attempt->error);
  PpProbe *probe = attempt->watch->probe;
  gboolean out_of_range = g_error_matches (error, PP_ERROR, PP_ERROR_RANGE);

  if (!attempt->retried && (out_of_range || pp_zeroing_prepare_probe (run, probe, NULL)))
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
read_all_once (PpRun *run, Viewing *viewing)
{
  Attempt *end = viewing->attempts + viewing->count;
  gboolean lit = !pp_rgb_equal (pp_pattern_color_at (&viewing->sight.pattern, PP_CENTER), pp_rgb_gray (0));
  gboolean witnessed = lit && pp_witness_start (run);

  for (Attempt *attempt = viewing->attempts; attempt < end; attempt++)
    {
      PpInstrument *meter = attempt->watch->probe->instrument;

      if (!attempt->finished
          && !meter->class->meter->start_reading (meter, run->cancellable, &attempt->error))
        pp_instrument_blame (meter, &attempt->error);
    }
  for (Attempt *attempt = viewing->attempts; attempt < end; attempt++)
    {
      PpInstrument *meter = attempt->watch->probe->instrument;

      if (!attempt->finished && attempt->error == NULL
          && !meter->class->meter->finish_reading (meter, &attempt->watch->result, run->cancellable,
                                                   &attempt->error))
        pp_instrument_blame (meter, &attempt->error);
    }

  PpTestimony testimony =
    witnessed ? pp_witness_finish (run, viewing->before, &viewing->sight) : PP_WITNESS_CANNOT_TELL;

  for (Attempt *attempt = viewing->attempts; attempt < end; attempt++)
    if (pp_run_is_stopped (run))
      g_clear_error (&attempt->error);
    else if (attempt->error != NULL)
      recover (run, attempt);
    else if (!attempt->finished)
      take_reading (run, attempt, testimony);
}

static gboolean
all_finished (const Viewing *viewing)
{
  for (guint i = 0; i < viewing->count; i++)
    if (!viewing->attempts[i].finished)
      return FALSE;
  return TRUE;
}

/* A first guess. Readings decide whether it was enough. */
static double
first_wait_ms (const PpRun *run, const Viewing *viewing)
{
  const PpPattern *pattern = &viewing->sight.pattern;
  PpRgb to = pp_pattern_color_at (pattern, PP_CENTER);
  PpRgb opposite = pp_rgb_gray (to.green > 0 ? 0 : pp_full_code (run->model->geometry.bits));
  PpRgb from =
    viewing->before != NULL ? pp_pattern_color_at (&viewing->before->pattern, PP_CENTER) : opposite;

  return run->latency_ms
         + pp_pace_still_ms (pp_pace_get (run), pp_rgb_equal (from, to) ? opposite : from, to);
}

static gboolean
view (PpRun *run, const GPtrArray *watches, const PpPattern *pattern)
{
  g_autofree Attempt *attempts = g_new0 (Attempt, watches->len);
  g_autofree char *name = pp_pattern_describe (pattern, run->model->geometry.bits);
  Viewing viewing = { attempts, watches->len, pp_witness_last_sight (run), { 0, *pattern, NAN } };

  for (guint i = 0; i < watches->len; i++)
    {
      PpWatch *watch = watches->pdata[i];
      const char *given_up = g_hash_table_lookup (run->given_up, watch->probe->instrument);

      g_clear_pointer (&watch->problem, g_free);
      attempts[i] = (Attempt){ .watch = watch, .color = pp_pattern_color_at (pattern, watch->point) };
      if (given_up != NULL)
        finish_with_problem (&attempts[i], g_strdup (given_up));
    }
  if (all_finished (&viewing))
    return TRUE;
  if (!pp_run_show (run, pattern) || !pp_run_wait_ms (run, first_wait_ms (run, &viewing)))
    return FALSE;
  pp_run_log (run, PP_SPAN_SETTLING, run->shown_us, name);
  while (!all_finished (&viewing) && !pp_run_is_stopped (run))
    {
      gint64 start_us = pp_run_now_us (run);

      read_all_once (run, &viewing);
      pp_run_log (run, PP_SPAN_READING, start_us, name);
    }
  viewing.sight.shown_us = run->shown_us;
  pp_witness_keep_sight (run, &viewing.sight);
  return !pp_run_is_stopped (run);
}

static gboolean
all_see_dark (const PpRun *run, const GPtrArray *watches)
{
  for (guint i = 0; i < watches->len; i++)
    {
      const PpWatch *watch = watches->pdata[i];

      if (watch->problem != NULL || !pp_run_is_dark (run, watch->result.xyz.Y))
        return FALSE;
    }
  return TRUE;
}

gboolean
pp_watch_read (PpRun *run, const GPtrArray *watches, const PpPattern *pattern)
{
  if (!view (run, watches, pattern))
    return FALSE;
  if (run->no_pictures || run->light_seen || !pp_pattern_is_white (pattern, run->model->geometry.bits)
      || !all_see_dark (run, watches))
    return TRUE;
  /* A generator that was restarted goes on answering, but has lost its window. That must not fail a unit. */
  pp_instrument_disconnect (run->bench->generator);
  return view (run, watches, pattern);
}
