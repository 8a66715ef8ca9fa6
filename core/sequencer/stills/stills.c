#include "core/sequencer/stills/stills.h"

#include "core/sequencer/motion/motion.h"
#include "core/sequencer/motion/viewing.h"
#include "core/sequencer/run/calls.h"
#include "core/sequencer/run/pictures.h"
#include "core/sequencer/stills/darkness.h"
#include "core/sequencer/stills/watch.h"

/* Blue, the dimmest full color, is about 5 % of white, and so is a gray at a quarter of full code. */
#define COVERED_SHARE_OF_WHITE 0.005

static gboolean
serves (const PpRun *run, const PpWatch *watch, const PpReading *reading)
{
  return !reading->done && pp_run_probe_for (run, reading) == watch->probe
         && (watch->probe->mount == PP_MOUNT_FIXED || pp_point_equal (reading->point, watch->point));
}

static gboolean
any_serves (const PpRun *run, const GPtrArray *watches, const PpReading *reading)
{
  for (guint i = 0; i < watches->len; i++)
    if (serves (run, watches->pdata[i], reading))
      return TRUE;
  return FALSE;
}

/* White first, as it shows which probes see the panel; black last, as a dark probe is slow and the panel
 * idles on it. */
static int
rank (const PpRun *run, const PpPattern *pattern)
{
  if (pp_pattern_is_white (pattern, run->model->geometry.bits))
    return 0;
  return pp_pattern_is_black (pattern) ? 2 : 1;
}

static const PpReading *
next_request (const PpRun *run, const GPtrArray *watches)
{
  const PpReading *next = NULL;

  for (guint i = 0; i < run->measurements->readings->len; i++)
    {
      const PpReading *reading = run->measurements->readings->pdata[i];

      if (any_serves (run, watches, reading)
          && (next == NULL || rank (run, &reading->pattern) < rank (run, &next->pattern)))
        next = reading;
    }
  return next;
}

static void
fill_reading (const PpRun *run, const PpWatch *watch, PpReading *reading)
{
  const PpMeterReading *result = &watch->result;

  reading->done = TRUE;
  reading->meter = g_strdup (watch->probe->name);
  reading->problem = g_strdup (watch->problem);
  if (watch->problem != NULL && !run->panel_dark)
    return;
  reading->xyz = pp_run_correct (run, watch->probe, result->xyz);
  reading->below_range = result->below_range;
  reading->range_floor_cd_m2 = result->below_range ? watch->probe->instrument->can.min_cd_m2 : 0;
  if (reading->kind == PP_READING_SPECTRUM)
    reading->spectrum = g_memdup2 (&result->spectrum, sizeof result->spectrum);
}

/* With no pattern, every request that is left for the watch. */
static void
answer_requests (const PpRun *run, const PpWatch *watch, const PpPattern *pattern)
{
  for (guint i = 0; i < run->measurements->readings->len; i++)
    {
      PpReading *reading = run->measurements->readings->pdata[i];

      if (!serves (run, watch, reading))
        continue;
      if (pattern == NULL)
        pp_reading_set_problem (reading, watch->problem);
      else if (pp_pattern_equal (&reading->pattern, pattern))
        fill_reading (run, watch, reading);
      if (reading->done && run->observer->reading != NULL)
        run->observer->reading (reading, run->observer->user_data);
    }
}

static void
check_for_cover (const PpRun *run, PpWatch *watch, const PpPattern *pattern)
{
  PpRgb color = pp_pattern_color_at (pattern, watch->point);
  gboolean should_be_lit =
    4 * MAX (MAX (color.red, color.green), color.blue) >= pp_full_code (run->model->geometry.bits);
  g_autofree char *name = pp_pattern_describe (pattern, run->model->geometry.bits);

  if (watch->problem == NULL && should_be_lit
      && watch->result.xyz.Y < COVERED_SHARE_OF_WHITE * watch->white_cd_m2)
    watch->problem = g_strdup_printf ("%s saw white, but next to no light on %s. Check that the probe stayed "
                                      "uncovered and in place, and test again.",
                                      watch->probe->instrument->title, name);
}

static GPtrArray *
watches_that_need (const PpRun *run, const GPtrArray *watches, const PpPattern *pattern)
{
  GPtrArray *needing = g_ptr_array_new ();

  for (guint w = 0; w < watches->len; w++)
    for (guint i = 0; i < run->measurements->readings->len; i++)
      {
        const PpReading *reading = run->measurements->readings->pdata[i];

        if (pp_pattern_equal (&reading->pattern, pattern) && serves (run, watches->pdata[w], reading))
          {
            g_ptr_array_add (needing, watches->pdata[w]);
            break;
          }
      }
  return needing;
}

static gboolean
read_pattern (PpRun *run, const GPtrArray *watches, const PpPattern *pattern)
{
  g_autoptr (GPtrArray) needing = watches_that_need (run, watches, pattern);
  g_autofree char *name = pp_pattern_describe (pattern, run->model->geometry.bits);
  gboolean white = pp_pattern_is_white (pattern, run->model->geometry.bits);

  pp_run_say (run, "Reading %s", run->no_pictures ? "the backlight" : name);
  if (!pp_watch_read (run, needing, pattern))
    return FALSE;
  if (white)
    pp_darkness_check (run, needing);
  if (pp_run_is_stopped (run))
    return FALSE;
  for (guint i = 0; i < needing->len; i++)
    {
      PpWatch *watch = needing->pdata[i];

      if (white)
        watch->white_cd_m2 = watch->result.xyz.Y;
      check_for_cover (run, watch, pattern);
      answer_requests (run, watch, pattern);
      /* A probe that has not been seen to look at the panel is not trusted on any other pattern. */
      if (white && watch->problem != NULL)
        answer_requests (run, watch, NULL);
    }
  if (run->panel_dark)
    return FALSE;
  pp_run_update_items (run);
  return run->first_failure == NULL;
}

static gboolean
visit (PpRun *run, const GPtrArray *watches)
{
  for (const PpReading *next = next_request (run, watches); next != NULL; next = next_request (run, watches))
    if (!read_pattern (run, watches, &next->pattern))
      return FALSE;
  return TRUE;
}

/* Every probe reads white at each of its points, whether or not an item asks for it. */
static GPtrArray *
list_watches (PpRun *run, gboolean fixed)
{
  GPtrArray *watches = g_ptr_array_new_with_free_func ((GDestroyNotify) pp_watch_free);

  for (guint i = 0; i < run->measurements->readings->len; i++)
    {
      const PpReading *reading = run->measurements->readings->pdata[i];
      PpProbe *probe = reading->done ? NULL : pp_run_probe_for (run, reading);

      if (probe == NULL || (probe->mount == PP_MOUNT_FIXED) != fixed || any_serves (run, watches, reading))
        continue;
      g_ptr_array_add (watches, pp_watch_new (probe, reading->point));
      pp_measurements_reading (run->measurements, pp_run_white (run), reading->point, reading->kind);
    }
  return watches;
}

/* Whether later steps need this probe at the center. */
static gboolean
is_needed_at_center (const PpRun *run, const PpProbe *probe)
{
  return (probe == pp_bench_waveform_probe (run->bench) && pp_measurements_have_waveforms (run->measurements))
         || (probe->mount == PP_MOUNT_STAGE && pp_viewing_needs_stage (run));
}

static PpWatch *
take_stop (GPtrArray *stops, const PpProbe *probe, PpPoint point)
{
  for (guint i = 0; i < stops->len; i++)
    {
      const PpWatch *stop = stops->pdata[i];

      if (stop->probe == probe && pp_point_equal (stop->point, point))
        return g_ptr_array_steal_index (stops, i);
    }
  g_return_val_if_reached (NULL);
}

/* Takes the probe's stops out of the list, and reads every pattern at each before it moves on. */
static gboolean
visit_stops (PpRun *run, GPtrArray *stops, const PpProbe *probe, guint total)
{
  g_autoptr (GArray) points = g_array_new (FALSE, FALSE, sizeof (PpPoint));

  for (guint i = 0; i < stops->len; i++)
    if (((const PpWatch *) stops->pdata[i])->probe == probe)
      g_array_append_val (points, ((const PpWatch *) stops->pdata[i])->point);
  pp_motion_order (run, probe, points, is_needed_at_center (run, probe) ? &PP_CENTER : NULL);
  for (guint i = 0; i < points->len; i++)
    {
      g_autoptr (GPtrArray) alone = g_ptr_array_new_with_free_func ((GDestroyNotify) pp_watch_free);
      g_autofree char *counter = g_strdup_printf ("point %u of %u", total - stops->len + 1, total);
      gboolean worth_moving = !g_hash_table_contains (run->given_up, probe->instrument);
      PpPoint point = g_array_index (points, PpPoint, i);

      g_ptr_array_add (alone, take_stop (stops, probe, point));
      if ((worth_moving && !pp_motion_bring (run, probe, point, counter)) || !visit (run, alone))
        return FALSE;
    }
  return TRUE;
}

gboolean
pp_stills_measure (PpRun *run)
{
  g_autoptr (GPtrArray) fixed = list_watches (run, TRUE);
  g_autoptr (GPtrArray) stops = list_watches (run, FALSE);
  guint total = stops->len;

  if (!visit (run, fixed))
    return FALSE;
  while (stops->len > 0)
    if (!visit_stops (run, stops, ((const PpWatch *) stops->pdata[0])->probe, total))
      return FALSE;
  return TRUE;
}
