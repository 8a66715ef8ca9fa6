#include "core/sequencer/power/power.h"

#include "core/model/electrical.h"
#include "core/sequencer/power/rails.h"
#include "core/sequencer/run/calls.h"
#include "core/sequencer/run/pictures.h"

static const char *const feed_names[PP_FEED_COUNT] = { "panel supply", "signal", "backlight rail",
                                                       "dimming signal", "backlight enable" };

typedef struct
{
  int number;
  gboolean on;
} Switching;

static const PpSwitchRole *
switches_of (const PpInstrument *instrument)
{
  return instrument->class->supply != NULL ? &instrument->class->supply->outputs : instrument->class->relays;
}

static gboolean
look (PpInstrument *instrument, gpointer data, GCancellable *cancellable, GError **error)
{
  Switching *switching = data;

  return switches_of (instrument)->is_on (instrument, switching->number, &switching->on, cancellable, error);
}

/* It looks first, so that a retry repeats no command that got through. Once sent, a command is seen to its
 * end: otherwise a late "on" could follow the "off". */
static gboolean
turn (PpInstrument *instrument, gpointer data, GCancellable *cancellable, GError **error)
{
  const Switching *wanted = data;
  Switching found = *wanted;

  return look (instrument, &found, cancellable, error)
         && (found.on == wanted->on
             || switches_of (instrument)->turn (instrument, wanted->number, wanted->on, NULL, error));
}

static gboolean
set_muted (PpInstrument *generator, gpointer muted, GCancellable *cancellable, GError **error)
{
  return generator->class->generator->mute (generator, GPOINTER_TO_INT (muted), cancellable, error);
}

static gboolean
station_feeds_panel (const PpRun *run)
{
  return run->bench->feeds[PP_FEED_PANEL].instrument != NULL;
}

static gboolean
mutes (const PpRun *run)
{
  return station_feeds_panel (run) && run->bench->generator->class->generator->mute != NULL;
}

static void
announce (const PpRun *run, PpPowerState state)
{
  if (station_feeds_panel (run) && run->observer->power != NULL)
    run->observer->power (state, run->observer->user_data);
}

static gboolean
any_fed (const PpRun *run, PpFeedKind first)
{
  for (int kind = first; kind < PP_FEED_COUNT; kind++)
    if (run->fed[kind])
      return TRUE;
  return FALSE;
}

/* Returns whether there was anything to do. */
static gboolean
feed_off (PpRun *run, PpFeedKind kind)
{
  g_autoptr (GError) error = NULL;
  const PpFeed *feed = &run->bench->feeds[kind];
  Switching off = { feed->number, FALSE };

  if (!run->fed[kind])
    return FALSE;
  run->fed[kind] = FALSE;
  if (pp_run_try_call (run, feed->instrument, turn, &off, NULL)
      || pp_run_try_call (run, feed->instrument, turn, &off, &error))
    return TRUE;
  switches_of (feed->instrument)->cut (feed->instrument, feed->number);

  g_autofree char *earlier = g_steal_pointer (&run->failure);

  run->failure =
    run->power_stuck
      ? g_steal_pointer (&earlier)
      : g_strdup_printf (
        "The %s may still be on: do not unplug the unit before you have put the power off by hand. %s",
        feed_names[kind], error->message);
  run->power_stuck = TRUE;
  if (earlier != NULL)
    pp_run_note (run, PP_NOTE_WARNING, "%s", earlier);
  return TRUE;
}

/* Where neither a relay nor the generator can cut the signal, black stands in for none. */
static void
end_signal (PpRun *run)
{
  g_autoptr (GError) error = NULL;
  gboolean panel_goes_off = run->fed[PP_FEED_PANEL];

  if (panel_goes_off && run->model != NULL && !run->no_pictures)
    {
      g_hash_table_remove (run->given_up, run->bench->generator);
      pp_run_leave_panel_black (run);
    }
  if (run->signal_is_on
      && !pp_run_try_call (run, run->bench->generator, set_muted, GINT_TO_POINTER (TRUE), &error))
    pp_run_note (run, PP_NOTE_WARNING, "The signal could not be muted: %s", error->message);
  run->signal_is_on = FALSE;
  feed_off (run, PP_FEED_SIGNAL);
  if (panel_goes_off)
    pp_run_wait_ms (run, run->latency_ms);
}

void
pp_power_down (PpRun *run)
{
  if (!any_fed (run, PP_FEED_PANEL))
    return;

  PpPowerTimes times = pp_model_get_power_times (run->model);
  GCancellable *cancellable = g_steal_pointer (&run->cancellable);
  gboolean backlit = any_fed (run, PP_FEED_BACKLIGHT);
  gint64 start_us = pp_run_now_us (run);
  gboolean enabled = feed_off (run, PP_FEED_ENABLE);

  if ((feed_off (run, PP_FEED_DIMMING) || enabled) && run->fed[PP_FEED_BACKLIGHT])
    pp_run_wait_ms (run, times.rail_to_dimming_ms);
  feed_off (run, PP_FEED_BACKLIGHT);
  if (backlit)
    pp_run_wait_ms (run, times.backlight_to_signal_ms);
  end_signal (run);
  feed_off (run, PP_FEED_PANEL);
  run->bench->seen_off = !run->power_stuck;
  run->bench->off_us = pp_run_now_us (run);
  run->cancellable = cancellable;
  pp_run_log (run, PP_SPAN_SETUP, start_us, "power off");
  announce (run, run->power_stuck ? PP_POWER_UNKNOWN : PP_POWER_OFF);
}

/* An instrument that does not answer must not keep another's outputs on. */
static gboolean
find_live_feeds (PpRun *run)
{
  const PpInstrument *silent = NULL;

  for (int kind = 0; kind < PP_FEED_COUNT; kind++)
    {
      const PpFeed *feed = &run->bench->feeds[kind];
      Switching found = { feed->number, FALSE };

      if (feed->instrument == NULL || feed->instrument == silent)
        continue;
      if (pp_run_call (run, feed->instrument, look, &found))
        run->fed[kind] = found.on;
      else
        silent = feed->instrument;
    }
  return silent == NULL;
}

static gboolean
check_off (PpRun *run, gboolean *was_on)
{
  gboolean known = find_live_feeds (run);

  *was_on = any_fed (run, PP_FEED_PANEL);
  /* After Stop some feeds were not looked at, and the order must hold for those too. */
  for (int kind = 0; *was_on && !known && kind < PP_FEED_COUNT; kind++)
    run->fed[kind] = run->bench->feeds[kind].instrument != NULL;
  if (*was_on)
    {
      pp_run_note (run, PP_NOTE_WARNING,
                   "The power was found on, as after a crash, and was first put off in order.");
      run->signal_is_on = mutes (run);
      run->shown_us = pp_run_now_us (run);
      pp_power_down (run);
    }
  else if (known && !run->bench->seen_off)
    {
      /* Another program may have put it off a moment ago. */
      run->bench->seen_off = TRUE;
      run->bench->off_us = pp_run_now_us (run);
    }
  return known && !run->power_stuck;
}

gboolean
pp_power_check_off (PpRun *run)
{
  gboolean was_on = FALSE;

  if (run->feeds_checked)
    return TRUE;
  run->feeds_checked = TRUE;
  return check_off (run, &was_on);
}

gboolean
pp_power_make_safe (PpBench *bench, const PpModel *model, gboolean *was_on, GCancellable *cancellable,
                    GError **error)
{
  g_auto (PpRun) run = { 0 };

  pp_run_init (&run, bench, NULL, model, NULL, cancellable);
  return check_off (&run, was_on) || pp_run_explain (&run, error);
}

static gboolean
wait_since (PpRun *run, gint64 time_us, double duration_ms)
{
  return pp_clock_wait_until (run->bench->clock, time_us + PP_MS (duration_ms), run->cancellable, NULL);
}

static gboolean
feed_on (PpRun *run, PpFeedKind kind)
{
  const PpFeed *feed = &run->bench->feeds[kind];
  Switching on = { feed->number, TRUE };

  if (!pp_rails_uses_feed (run, kind))
    return TRUE;
  if (pp_run_is_stopped (run))
    return FALSE;
  run->fed[kind] = TRUE;
  return pp_run_call (run, feed->instrument, turn, &on)
         && (feed->instrument->class->supply == NULL || pp_rails_await (run, kind));
}

static gboolean
start_panel (PpRun *run, const PpPowerTimes *times)
{
  gboolean uses_mute = mutes (run) && !run->no_pictures;

  if ((uses_mute && !pp_run_call (run, run->bench->generator, set_muted, GINT_TO_POINTER (TRUE)))
      || !wait_since (run, run->bench->off_us, MAX (times->off_to_on_ms, times->enable_off_ms)))
    return FALSE;
  announce (run, PP_POWER_ON);
  run->fed[PP_FEED_PANEL] = pp_rails_uses_feed (run, PP_FEED_PANEL);
  if (!feed_on (run, PP_FEED_PANEL) || !feed_on (run, PP_FEED_SIGNAL))
    return FALSE;
  run->signal_is_on = uses_mute;
  return (!uses_mute || pp_run_call (run, run->bench->generator, set_muted, GINT_TO_POINTER (FALSE)))
         && pp_run_wait_ms (run, run->latency_ms + times->signal_to_backlight_ms);
}

static gboolean
start_backlight (PpRun *run, const PpPowerTimes *times)
{
  if (!feed_on (run, PP_FEED_BACKLIGHT))
    return FALSE;

  gint64 rail_us = pp_run_now_us (run);

  return (!pp_rails_uses_feed (run, PP_FEED_DIMMING)
          || (wait_since (run, rail_us, times->rail_to_dimming_ms) && feed_on (run, PP_FEED_DIMMING)))
         && (!pp_rails_uses_feed (run, PP_FEED_ENABLE)
             || (wait_since (run, rail_us, times->rail_to_enable_ms) && feed_on (run, PP_FEED_ENABLE)));
}

gboolean
pp_power_up (PpRun *run)
{
  PpPowerTimes times = pp_model_get_power_times (run->model);
  gint64 start_us = pp_run_now_us (run);
  gboolean switches_anything = FALSE;

  for (int kind = 0; kind < PP_FEED_COUNT; kind++)
    switches_anything = switches_anything || pp_rails_uses_feed (run, (PpFeedKind) kind);
  if (!switches_anything)
    return TRUE;
  pp_run_say (run, "Powering the unit");

  gboolean powered = pp_rails_set (run) && start_panel (run, &times) && start_backlight (run, &times);

  pp_run_log (run, PP_SPAN_SETUP, start_us, "power on");
  return powered;
}
