#include "core/sequencer/transitions.h"

#include "core/sequencer/capture.h"
#include "core/waveform/packed.h"
#include "core/waveform/response.h"

#include <math.h>

/* With the generator's own frame of delay, this gives several periods of any backlight ripple before the
 * edge. */
#define LEAD_MS 20
#define HOLD_RESPONSES 7
#define TRIES 3
#define TRIES_WHILE_UNSETTLED 5

/* This many in a row, and the rest would only fail in the same way. */
#define HOPELESS_STREAK 3

#define UNKNOWN_CODE (-1)

typedef struct
{
  PpRun *run;
  int shown_code;
  double hold_ms;
  GHashTable *levels; /* from a code to its light, as first recorded */
} Chain;

typedef struct
{
  PpWaveform *waveform;
  PpEdge edge;
  char *problem;
  gboolean instrument_fault;
} Shot;

static void
clear_shot (Shot *shot)
{
  pp_waveform_free (shot->waveform);
  g_free (shot->problem);
  *shot = (Shot){ .edge = pp_edge_refused (PP_EDGE_NO_STEP) };
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Shot, clear_shot)

/* Always taking the highest level that is left walks every ordered pair without a break. */
static PpTransition *
choose_next (const Chain *chain)
{
  const GPtrArray *transitions = chain->run->measurements->transitions;
  PpTransition *first = NULL;
  PpTransition *linked = NULL;

  for (guint i = 0; i < transitions->len; i++)
    {
      PpTransition *transition = transitions->pdata[i];

      if (transition->done)
        continue;
      first = first != NULL ? first : transition;
      if (transition->from_code == chain->shown_code
          && (linked == NULL || transition->to_code > linked->to_code))
        linked = transition;
    }
  return linked != NULL ? linked : first;
}

static gboolean
go_to_level (Chain *chain, int code, double hold_ms)
{
  PpPattern gray = pp_pattern_gray (code);

  if (chain->shown_code == code)
    return TRUE;
  chain->shown_code = code;
  return pp_run_show (chain->run, &gray) && pp_run_wait_ms (chain->run, chain->run->latency_ms + hold_ms);
}

static gboolean
level_is_known_as (const Chain *chain, int code, double level, double step)
{
  const double *known = g_hash_table_lookup (chain->levels, GINT_TO_POINTER (code));

  return known == NULL || fabs (level - *known) <= 0.25 * step + 0.03 * fabs (*known);
}

/* No generator says when its picture changed, so the edge itself must show that it is the one asked for. */
static gboolean
is_the_wanted_edge (const Chain *chain, const PpTransition *transition, const PpEdge *edge)
{
  double step = fabs (edge->level_after - edge->level_before);

  return edge->rising == (transition->to_code > transition->from_code)
         && level_is_known_as (chain, transition->from_code, edge->level_before, step)
         && level_is_known_as (chain, transition->to_code, edge->level_after, step);
}

static void
remember_level (Chain *chain, int code, double level)
{
  if (!g_hash_table_contains (chain->levels, GINT_TO_POINTER (code)))
    g_hash_table_insert (chain->levels, GINT_TO_POINTER (code), g_memdup2 (&level, sizeof level));
}

static PpWaveform *
record_step (Chain *chain, int to_code, double hold_ms, GError **error)
{
  PpRun *run = chain->run;
  PpPattern target = pp_pattern_gray (to_code);

  if (!pp_capture_start (run, LEAD_MS + run->showing_ms + run->latency_ms + hold_ms, error))
    return NULL;
  chain->shown_code = UNKNOWN_CODE;
  if (!pp_clock_wait_ms (run->bench->clock, LEAD_MS, run->cancellable, error)
      || !pp_run_try_show (run, &target, error))
    {
      /* Its capture must not be taken for the next one. */
      pp_instrument_disconnect (run->bench->waveform);
      return NULL;
    }
  chain->shown_code = to_code;
  return pp_capture_finish (run, error);
}

static void
shoot (Chain *chain, const PpTransition *transition, double hold_ms, Shot *shot)
{
  g_autoptr (GError) error = NULL;
  const char *reason = NULL;

  clear_shot (shot);
  shot->waveform = record_step (chain, transition->to_code, hold_ms, &error);
  if (shot->waveform == NULL)
    {
      shot->problem = g_strdup (error->message);
      shot->instrument_fault = TRUE;
      return;
    }
  shot->edge = pp_response_time_step (shot->waveform, PP_THRESHOLDS_10_90);
  if (shot->edge.quality != PP_EDGE_GOOD)
    reason = pp_edge_quality_reason (shot->edge.quality);
  else if (!is_the_wanted_edge (chain, transition, &shot->edge))
    reason =
      "The light moved between other levels than those sent. Check that the waveform meter is uncovered and "
      "fixed in place, and that the backlight is steady.";
  if (reason != NULL)
    shot->problem =
      g_strdup_printf ("From gray %d to %d: %s", transition->from_code, transition->to_code, reason);
}

static void
keep_shot (Chain *chain, PpTransition *transition, const Shot *shot)
{
  transition->done = TRUE;
  transition->problem = g_strdup (shot->problem);
  if (shot->waveform != NULL)
    transition->waveform = pp_waveform_pack (shot->waveform, &shot->edge);
  if (shot->problem != NULL)
    return;
  transition->time_ms = shot->edge.time_ms;
  transition->overshoot_percent = shot->edge.overshoot_percent;
  transition->ripple_hz = shot->edge.ripple_hz;
  remember_level (chain, transition->from_code, shot->edge.level_before);
  remember_level (chain, transition->to_code, shot->edge.level_after);
  if (shot->edge.ripple_hz > 0)
    pp_run_note (chain->run, PP_NOTE_METHOD, "Backlight ripple was divided out of the response waveforms.");
  /* A slow unit is slow throughout, so the next pairs start with the longer hold. */
  chain->hold_ms = MAX (chain->hold_ms, 4 * shot->edge.time_ms);
}

/* Each new try holds both levels twice as long. */
static gboolean
measure_transition (Chain *chain, PpTransition *transition, gboolean *only_slow)
{
  g_auto (Shot) shot = { 0 };
  double hold_ms = chain->hold_ms;

  for (int tries = 1;; tries++)
    {
      if (!go_to_level (chain, transition->from_code, hold_ms))
        return FALSE;
      shoot (chain, transition, hold_ms, &shot);
      if (pp_run_is_stopped (chain->run))
        return FALSE;
      *only_slow = shot.edge.quality == PP_EDGE_UNSETTLED;
      if (shot.problem == NULL || tries >= (*only_slow ? TRIES_WHILE_UNSETTLED : TRIES)
          || (*only_slow && hold_ms >= pp_capture_longest_ms (chain->run)))
        break;
      if (shot.instrument_fault)
        pp_run_note (chain->run, PP_NOTE_WARNING, "Recorded again after this: %s", shot.problem);
      else
        hold_ms *= 2;
    }
  keep_shot (chain, transition, &shot);
  return !shot.instrument_fault || pp_run_fail (chain->run, "%s", shot.problem);
}

gboolean
pp_transitions_measure (PpRun *run)
{
  g_autoptr (GHashTable) levels = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  Chain chain = { run, UNKNOWN_CODE, HOLD_RESPONSES * pp_run_expected_response_ms (run), levels };
  guint count = 0;
  guint streak = 0;

  for (PpTransition *next = choose_next (&chain); next != NULL; next = choose_next (&chain))
    {
      gboolean only_slow = FALSE;

      pp_run_say (run, "Gray-to-gray %u of %u", ++count, run->measurements->transitions->len);
      if (!measure_transition (&chain, next, &only_slow))
        return FALSE;
      streak = next->problem == NULL || only_slow ? 0 : streak + 1;
      if (streak >= HOPELESS_STREAK)
        return pp_run_fail (run, "%s", next->problem);
    }
  pp_run_update_items (run);
  return TRUE;
}
