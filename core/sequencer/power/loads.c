#include "core/sequencer/power/loads.h"

#include "core/sequencer/motion/motion.h"
#include "core/sequencer/power/rails.h"
#include "core/sequencer/prepare/ability.h"
#include "core/sequencer/run/calls.h"
#include "core/sequencer/run/pictures.h"

#include <math.h>

/* A supply does not say how old its reading is. */
#define FIRST_WAIT_MS 500
#define BETWEEN_READINGS_MS 200
#define MAX_READINGS 15
#define AGREEMENT_SHARE 0.01
#define AGREEMENT_AMPS 0.002

/* Stripes give about half of white's light. */
#define STRIPES_LEAST_SHARE 0.15
#define STRIPES_MOST_SHARE 0.8

static PpFeedKind
feed_of (const PpLoad *load)
{
  return load->kind == PP_LOAD_BACKLIGHT ? PP_FEED_BACKLIGHT : PP_FEED_PANEL;
}

gboolean
pp_loads_need_probe (const PpRun *run, const PpMeasurements *requests)
{
  return pp_measurements_find_load (requests, PP_LOAD_STRIPES) != NULL && !run->bench->generator->can.stripes;
}

gboolean
pp_loads_check (PpRun *run, const PpMeasurements *requests, const char *purpose)
{
  for (guint i = 0; i < requests->loads->len; i++)
    if (!pp_rails_uses_feed (run, feed_of (requests->loads->pdata[i])))
      {
        gboolean backlight = feed_of (requests->loads->pdata[i]) == PP_FEED_BACKLIGHT;

        return pp_run_fail (run,
                            "%s needs a supply that feeds the %s, which this bench lacks. Add [supply] with "
                            "'%s-channel' to the station file, or 'without = %s' to the plan.",
                            purpose, backlight ? "backlight" : "panel", backlight ? "backlight" : "panel",
                            backlight ? "backlight" : "supply");
      }
  if (!pp_loads_need_probe (run, requests))
    return TRUE;
  if (run->bench->operator_shows_stripes)
    return pp_ability_check_point (run, PP_CENTER, PP_READING_COLOR, purpose);
  return pp_run_fail (run,
                      "%s needs stripes, which generator '%s' cannot be told to draw. Add 'without = "
                      "stripes' to the plan, or 'stripes = operator' to [generator].",
                      purpose, run->bench->generator->driver);
}

static gboolean
show_and_wait (PpRun *run, const PpPattern *pattern)
{
  return pp_run_show (run, pattern) && pp_run_wait_ms (run, run->latency_ms + FIRST_WAIT_MS);
}

/* A probe confirms them, since black's or white's current would pass for that of stripes. */
static gboolean
ask_for_stripes (PpRun *run, PpLoad *load)
{
  const PpPrompt prompt = { .text = "On the generator, select the pattern of alternate white and black rows.",
                            .kind = PP_PROMPT_STRIPES };
  PpProbe *probe = pp_bench_find_probe (run->bench, PP_CENTER, FALSE);
  PpPattern white = pp_run_white (run);
  PpPattern black = pp_pattern_gray (0);
  PpMeterReading on_white;
  PpMeterReading on_stripes;

  if (!pp_motion_bring (run, probe, PP_CENTER, NULL) || !show_and_wait (run, &white)
      || !pp_run_read_probe (run, probe, &on_white) || !pp_run_show (run, &black))
    return FALSE;
  /* This frees its front panel, and its driver then draws the next picture whole. */
  pp_instrument_disconnect (run->bench->generator);
  if (!pp_run_prompt (run, &prompt) || !pp_run_wait_ms (run, FIRST_WAIT_MS)
      || !pp_run_read_probe (run, probe, &on_stripes))
    return FALSE;
  if (!(on_stripes.xyz.Y > STRIPES_LEAST_SHARE * on_white.xyz.Y
        && on_stripes.xyz.Y < STRIPES_MOST_SHARE * on_white.xyz.Y))
    load->problem = g_strdup ("The light is not that of stripes, about half of white. Select them on the "
                              "generator when asked, and test again.");
  return TRUE;
}

static gboolean
show_load (PpRun *run, PpLoad *load)
{
  PpPattern pattern = load->kind == PP_LOAD_BLACK ? pp_pattern_gray (0) : pp_run_white (run);

  pattern.stripes = load->kind == PP_LOAD_STRIPES;
  return pp_run_can_show (run, &pattern) ? show_and_wait (run, &pattern) : ask_for_stripes (run, load);
}

static gboolean
read_load (PpRun *run, PpLoad *load)
{
  double last_amps = NAN;

  for (int i = 0; i < MAX_READINGS; i++)
    {
      g_autoptr (GError) error = NULL;
      PpRailState state;

      if (!pp_rails_try_measure (run, feed_of (load), &state, &error))
        return pp_run_fail (run, "%s", error->message);
      if (!state.on)
        return pp_run_fail (run, "The supply went off. Check it, and test again.");
      if (fabs (state.amps - last_amps) <= AGREEMENT_SHARE * state.amps + AGREEMENT_AMPS)
        {
          if (state.amps <= AGREEMENT_AMPS)
            load->problem = g_strdup ("The supply delivers no current, so it does not feed this unit. Check "
                                      "the fixture's wiring against the station file.");
          *load = (PpLoad){ load->kind, FALSE,       load->problem, state.volts,
                            state.amps, state.watts, state.limiting };
          return TRUE;
        }
      last_amps = state.amps;
      if (!pp_run_wait_ms (run, BETWEEN_READINGS_MS))
        return FALSE;
    }
  load->problem = g_strdup ("The current did not settle. Check the unit's connector, and test again.");
  return TRUE;
}

gboolean
pp_loads_measure (PpRun *run)
{
  /* Stripes last, as the operator may have to select them. */
  static const PpLoadKind order[] = { PP_LOAD_BLACK, PP_LOAD_WHITE, PP_LOAD_BACKLIGHT, PP_LOAD_STRIPES };

  for (gsize i = 0; i < G_N_ELEMENTS (order) && !pp_run_is_stopped (run); i++)
    {
      PpLoad *load = pp_measurements_find_load (run->measurements, order[i]);
      gint64 start_us = pp_run_now_us (run);

      if (load == NULL)
        continue;
      pp_run_say (run, "Reading the current: %s", pp_load_kind_names[load->kind]);
      if (!show_load (run, load) || (load->problem == NULL && !read_load (run, load)))
        return FALSE;
      load->done = TRUE;
      pp_run_log (run, PP_SPAN_READING, start_us, "supply");
      pp_run_update_items (run);
    }
  return !pp_run_is_stopped (run);
}
