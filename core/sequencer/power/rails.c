#include "core/sequencer/power/rails.h"

#include "core/model/electrical.h"
#include "core/sequencer/run/calls.h"

#include <math.h>

#define RISE_DEADLINE_MS 2000
#define RISE_POLL_MS 20

/* For a model that gives only a typical current. */
#define MAX_OVER_TYPICAL 1.2

/* So that a unit which draws too much is measured, and fails, before the supply limits it. */
#define LIMIT_OVER_MAX 1.5

/* Of the typical current on black. */
#define UNPLUGGED_SHARE 0.02

static const PpFeedKind rails[] = { PP_FEED_PANEL, PP_FEED_BACKLIGHT };

typedef struct
{
  int channel;
  PpRailSetting setting;
  PpRailState state;
} Exchange;

static PpRail
rail_of (const PpRun *run, PpFeedKind kind)
{
  return pp_model_get_rail (run->model, kind == PP_FEED_BACKLIGHT);
}

static const char *
name_of (PpFeedKind kind)
{
  return kind == PP_FEED_BACKLIGHT ? "backlight" : "panel";
}

gboolean
pp_rails_uses_feed (const PpRun *run, PpFeedKind kind)
{
  if (run->bench->feeds[kind].instrument == NULL)
    return FALSE;
  /* With no pictures the cell is off the backlight, and its connector is open. */
  if (kind == PP_FEED_PANEL || kind == PP_FEED_SIGNAL)
    return !run->no_pictures;
  return kind != PP_FEED_BACKLIGHT || !isnan (rail_of (run, kind).volts);
}

static double
load_amps (const PpRun *run, PpLoadKind kind)
{
  PpLimits amps = pp_model_get_load_limits (run->model, kind, FALSE);

  return isnan (amps.max) ? MAX_OVER_TYPICAL * amps.typical : amps.max;
}

/* NAN if the model gives none. */
static double
steady_amps (const PpRun *run, PpFeedKind kind)
{
  if (kind == PP_FEED_BACKLIGHT)
    return load_amps (run, PP_LOAD_BACKLIGHT);
  return fmax (fmax (load_amps (run, PP_LOAD_WHITE), load_amps (run, PP_LOAD_BLACK)),
               pp_measurements_find_load (run->measurements, PP_LOAD_STRIPES) != NULL
                 ? load_amps (run, PP_LOAD_STRIPES)
                 : NAN);
}

static gboolean
check_rating (PpRun *run, PpFeedKind kind)
{
  const PpFeed *feed = &run->bench->feeds[kind];
  const PpCapabilities *can = &feed->instrument->can;
  PpRail rail = rail_of (run, kind);
  double amps = steady_amps (run, kind);
  const char *group = kind == PP_FEED_BACKLIGHT ? "[backlight]" : "[panel-supply]";

  if (isnan (rail.volts) || isnan (amps))
    return pp_run_fail (run,
                        "The station cannot power the %s of %s: its model file gives no %s in %s. Add that.",
                        name_of (kind), run->model->name, isnan (rail.volts) ? "volts" : "current", group);
  if (!(rail.min_volts <= rail.volts && rail.volts < rail.max_volts))
    return pp_run_fail (
      run, "In %s of model %s, 'volts' must lie between its least and its most. Correct the model file.",
      group, run->model->name);
  if (rail.volts > can->max_volts[feed->number - 1])
    return pp_run_fail (
      run, "The %s of %s needs %s V, and channel %d of the supply gives %s V at most. Use another channel.",
      name_of (kind), run->model->name, pp_number_short (rail.volts).text, feed->number,
      pp_number_short (can->max_volts[feed->number - 1]).text);
  if (amps <= can->max_amps)
    return TRUE;
  return pp_run_fail (
    run, "The %s of %s draws up to %s A, and the supply gives %s A at most. Use a stronger supply, or %s.",
    name_of (kind), run->model->name, pp_number_short (amps).text, pp_number_short (can->max_amps).text,
    kind == PP_FEED_BACKLIGHT ? "let the fixture power the backlight"
                              : "leave the heaviest pattern out of the plan");
}

static gboolean
for_each_rail (PpRun *run, gboolean (*step) (PpRun *run, PpFeedKind kind))
{
  for (gsize i = 0; i < G_N_ELEMENTS (rails); i++)
    if (pp_rails_uses_feed (run, rails[i]) && !step (run, rails[i]))
      return FALSE;
  return TRUE;
}

gboolean
pp_rails_check_ratings (PpRun *run)
{
  return for_each_rail (run, check_rating);
}

static gboolean
send_setting (PpInstrument *supply, gpointer data, GCancellable *cancellable, GError **error)
{
  const Exchange *exchange = data;

  return supply->class->supply->set (supply, exchange->channel, &exchange->setting, cancellable, error);
}

static gboolean
set_rail (PpRun *run, PpFeedKind kind)
{
  const PpFeed *feed = &run->bench->feeds[kind];
  PpRail rail = rail_of (run, kind);
  double amps =
    fmin (fmax (LIMIT_OVER_MAX * steady_amps (run, kind), rail.inrush_amps), feed->instrument->can.max_amps);
  Exchange exchange = { feed->number, { rail.volts, rail.max_volts, amps } };

  pp_run_note (run, PP_NOTE_METHOD, "The station fed the %s with %s V, limited to %s V and %s A.",
               name_of (kind), pp_number_short (rail.volts).text, pp_number_short (rail.max_volts).text,
               pp_number_fixed (amps, 2).text);
  return pp_run_call (run, feed->instrument, send_setting, &exchange);
}

gboolean
pp_rails_set (PpRun *run)
{
  return for_each_rail (run, set_rail);
}

static gboolean
ask_state (PpInstrument *supply, gpointer data, GCancellable *cancellable, GError **error)
{
  Exchange *exchange = data;

  return supply->class->supply->measure (supply, exchange->channel, &exchange->state, cancellable, error);
}

gboolean
pp_rails_try_measure (PpRun *run, PpFeedKind kind, PpRailState *state, GError **error)
{
  const PpFeed *feed = &run->bench->feeds[kind];
  Exchange exchange = { .channel = feed->number };
  gboolean measured = pp_run_try_call (run, feed->instrument, ask_state, &exchange, error);

  *state = exchange.state;
  return measured;
}

/* NULL if the rail is as it should be. */
static char *
describe_trouble (const PpRun *run, PpFeedKind kind, const PpRailState *state)
{
  PpRail rail = rail_of (run, kind);

  if (!state->on)
    return g_strdup_printf ("The %s's supply %s. Check the supply and the fixture's wiring, and test again.",
                            name_of (kind), state->tripped ? "was cut off by its protection" : "went off");
  if (state->limiting)
    return g_strdup_printf ("The %s draws more than the limit of %s A, and its supply fell to %s V. Look for "
                            "a short in the unit and in its cable.",
                            name_of (kind), pp_number_fixed (state->amps, 2).text,
                            pp_number_fixed (state->volts, 1).text);
  if (state->volts >= rail.min_volts && state->volts <= rail.max_volts)
    return NULL;
  return g_strdup_printf ("The %s's supply measures %s V, outside %s to %s V. Check the supply.",
                          name_of (kind), pp_number_fixed (state->volts, 2).text,
                          pp_number_short (rail.min_volts).text, pp_number_short (rail.max_volts).text);
}

gboolean
pp_rails_await (PpRun *run, PpFeedKind kind)
{
  gint64 start_us = pp_run_now_us (run);

  do
    {
      g_autoptr (GError) error = NULL;
      PpRailState state;

      if (!pp_rails_try_measure (run, kind, &state, &error))
        return pp_run_fail (run, "%s", error->message);

      g_autofree char *trouble = describe_trouble (run, kind, &state);

      if (trouble == NULL)
        return TRUE;
      if (!state.on || state.volts > rail_of (run, kind).max_volts
          || pp_run_ms_since (run, start_us) > RISE_DEADLINE_MS)
        return pp_run_fail (run, "%s", trouble);
    }
  while (pp_run_wait_ms (run, RISE_POLL_MS));
  return FALSE;
}

static char *
find_trouble_on (PpRun *run, PpFeedKind kind)
{
  g_autoptr (GError) error = NULL;
  PpRailState state;

  if (!run->fed[kind])
    return NULL;
  /* A supply that has gone silent may have gone off too. */
  if (!pp_rails_try_measure (run, kind, &state, &error))
    return g_strdup (error->message);
  if (run->panel_dark && kind == PP_FEED_PANEL && state.on
      && state.amps < UNPLUGGED_SHARE * load_amps (run, PP_LOAD_BLACK))
    return g_strdup ("The unit draws no current and gives no light. Connect it, and test again.");
  return describe_trouble (run, kind, &state);
}

char *
pp_rails_find_trouble (PpRun *run)
{
  GCancellable *cancellable = g_steal_pointer (&run->cancellable);
  char *trouble = NULL;

  for (gsize i = 0; i < G_N_ELEMENTS (rails) && trouble == NULL; i++)
    trouble = find_trouble_on (run, rails[i]);
  run->cancellable = cancellable;
  return trouble;
}
