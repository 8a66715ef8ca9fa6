#include "core/waveform/steps/steps.h"

#include "core/waveform/signal/levels.h"
#include "core/waveform/steps/slopes.h"

#include <math.h>

#define SLOWEST_RIPPLE_S 0.060

#define MIN_PEAK_SIGMAS 7.0
#define REST_SIGMAS 4.0
#define REST_OF_PEAK 0.2
#define MIN_STEP_OF_RANGE 0.003
#define REVERSAL 0.75 /* going back this much of the way is a new step, not an overshoot's return */

enum
{
  MIN_SAMPLES = 16,
  /* Owners of a point, besides the moves, which count from 1. */
  NOBODY = 0,
  CLUTTER = -1,
};

/* Positions are points of the slopes. */
typedef struct
{
  gssize first;
  gssize last;
  double size;
} Move;

typedef struct
{
  const PpSlopes *slopes;
  gint32 *owners;
  GArray *moves;
  double window_points;
  double frame_points;
  double ripple_points;
  double min_size;
} Finder;

typedef struct
{
  gssize at;
  double sign;
  double rest; /* less motion than this is rest */
} Peak;

/* What a walk away from a peak met. */
typedef struct
{
  gssize last_moving;
  gssize reached;
  gint32 owner;
  gboolean rested;
  gboolean reversed;
} Walk;

static gboolean
is_point (const Finder *self, gssize at)
{
  return at >= 0 && at < (gssize) self->slopes->n_points;
}

static gssize
end_of_slope (const Finder *self, const Peak *peak, int direction)
{
  gssize at = peak->at;

  while (is_point (self, at + direction) && self->owners[at + direction] == NOBODY
         && peak->sign * self->slopes->changes[at + direction] > peak->rest)
    at += direction;
  return at;
}

static Walk
walk_from (const Finder *self, const Peak *peak, int direction)
{
  const PpSlopes *slopes = self->slopes;
  gssize origin = end_of_slope (self, peak, -direction);
  Walk walk = { .last_moving = end_of_slope (self, peak, direction) };
  /* The window smears motion into a rest. */
  double rest_points =
    fmax (self->frame_points - self->window_points, 0.5 * (double) labs (walk.last_moving - origin));
  gssize last_onward = walk.last_moving;
  double farthest = 0;

  for (gssize at = walk.last_moving; is_point (self, at) && !walk.rested; at += direction)
    {
      double gone = peak->sign * direction * (slopes->levels[at] - slopes->levels[origin]);

      farthest = MAX (farthest, gone);
      walk.reached = at;
      walk.owner = self->owners[at];
      walk.reversed = gone < (1 - REVERSAL) * farthest;
      if (walk.owner != NOBODY || walk.reversed)
        break;
      if (fabsf (slopes->changes[at]) > peak->rest)
        walk.last_moving = at;
      if (peak->sign * slopes->changes[at] > peak->rest)
        last_onward = at;
      walk.rested = (double) labs (at - walk.last_moving) > rest_points;
    }
  /* Motion the other way that does not end in a rest belongs to another step. */
  if (!walk.rested)
    walk.last_moving = last_onward;
  return walk;
}

static void
claim (Finder *self, const Move *move, gint32 owner)
{
  for (gssize at = move->first; at <= move->last; at++)
    self->owners[at] = owner;
}

/* A move that runs into a faster one without a rest is a step only if it undoes most of that one. Otherwise
 * it is a stage, a tail or an overshoot's return. Returns whom its points then belong to, or NOBODY. */
static gint32
yield_to_neighbor (Finder *self, const Move *move, const Walk *walk)
{
  if (walk->owner <= NOBODY)
    return walk->owner;

  Move *neighbor = &g_array_index (self->moves, Move, walk->owner - 1);
  double share = move->size / neighbor->size;

  if (share < -REVERSAL)
    return NOBODY;
  if (share < 0.1)
    return CLUTTER;
  neighbor->first = MIN (neighbor->first, move->first);
  neighbor->last = MAX (neighbor->last, move->last);
  neighbor->size += move->size;
  return walk->owner;
}

/* Overdrive is let go after a frame, and the light may stand still until then. */
static gboolean
ends_larger_move (const Finder *self, const Move *move)
{
  for (gssize at = move->first; at >= 0 && (double) (move->first - at) < self->frame_points; at--)
    if (self->owners[at] > NOBODY)
      return fabs (g_array_index (self->moves, Move, self->owners[at] - 1).size) > 4 * fabs (move->size);
  return FALSE;
}

static gboolean
is_clutter (const Finder *self, const Peak *peak, const Move *move, const Walk *back, const Walk *on)
{
  gboolean is_ripple =
    !back->rested && !on->rested && (double) (on->reached - back->reached) < self->ripple_points;
  gboolean is_spike = (on->reversed && (double) (on->reached - peak->at) < 1.6 * self->window_points)
                      || (back->reversed && (double) (peak->at - back->reached) < 1.6 * self->window_points);

  return is_ripple || is_spike || ends_larger_move (self, move)
         || peak->sign * move->size < fmax (self->min_size, peak->rest);
}

static void
consider_peak (Finder *self, gssize at)
{
  const PpSlopes *slopes = self->slopes;
  double change = slopes->changes[at];
  Peak peak = { at, copysign (1, change), fmax (REST_OF_PEAK * fabs (change), REST_SIGMAS * slopes->noise) };
  Walk back = walk_from (self, &peak, -1);
  Walk on = walk_from (self, &peak, 1);
  Move move = { back.last_moving, on.last_moving,
                slopes->levels[on.last_moving] - slopes->levels[back.last_moving] };
  gint32 owner =
    is_clutter (self, &peak, &move, &back, &on) ? CLUTTER : yield_to_neighbor (self, &move, &back);

  if (owner == NOBODY)
    owner = yield_to_neighbor (self, &move, &on);
  if (owner == NOBODY)
    owner = (gint32) g_array_append_val (self->moves, move)->len;
  claim (self, &move, owner);
}

static int
compare_peaks (gconstpointer a, gconstpointer b, gpointer changes)
{
  float first = fabsf (((const float *) changes)[*(const gssize *) a]);
  float second = fabsf (((const float *) changes)[*(const gssize *) b]);

  return (first < second) - (first > second);
}

static void
find_moves (Finder *self)
{
  const PpSlopes *slopes = self->slopes;
  g_autoptr (GArray) peaks = g_array_new (FALSE, FALSE, sizeof (gssize));
  double least = fmax (MIN_PEAK_SIGMAS * slopes->noise, 0.1 * self->min_size);

  for (gssize at = 0; is_point (self, at); at++)
    {
      float size = fabsf (slopes->changes[at]);

      if (size > least && (at == 0 || size > fabsf (slopes->changes[at - 1]))
          && (!is_point (self, at + 1) || size >= fabsf (slopes->changes[at + 1])))
        g_array_append_val (peaks, at);
    }
  g_array_sort_with_data (peaks, compare_peaks, slopes->changes);
  for (guint i = 0; i < peaks->len; i++)
    if (self->owners[g_array_index (peaks, gssize, i)] == NOBODY)
      consider_peak (self, g_array_index (peaks, gssize, i));
}

static int
compare_moves (gconstpointer a, gconstpointer b)
{
  return (((const Move *) a)->first > ((const Move *) b)->first)
         - (((const Move *) a)->first < ((const Move *) b)->first);
}

/* Where two moves do not meet at one level, the light crept between them too slowly to stand out. */
static void
add_creeps (Finder *self)
{
  const float *levels = self->slopes->levels;
  guint n_found = self->moves->len;

  for (guint i = 1; i < n_found; i++)
    {
      Move before = g_array_index (self->moves, Move, i - 1);
      Move after = g_array_index (self->moves, Move, i);
      Move creep = { after.first, after.first - 1, levels[after.first] - levels[before.last] };

      if (fabs (creep.size) < REVERSAL * fmax (fabs (before.size), fabs (after.size))
          || after.first - before.last < 3)
        continue;
      while (creep.first > before.last + 1 && (levels[creep.first] - levels[before.last]) / creep.size > 0.05)
        creep.first--;
      while (creep.last > creep.first && (levels[creep.last] - levels[before.last]) / creep.size > 0.8)
        creep.last--;
      g_array_append_val (self->moves, creep);
    }
  g_array_sort (self->moves, compare_moves);
}

/* Follows a gentle start back, so that none of it is taken for the level before. */
static gsize
onset_sample (const Finder *self, const Move *move)
{
  const PpSlopes *slopes = self->slopes;
  double sign = copysign (1, move->size);
  gssize at = move->first;
  double least = fmax (slopes->noise, 0.02 * fabsf (slopes->changes[at]));

  while (at > 0 && self->owners[at - 1] <= NOBODY && sign * slopes->changes[at] > least
         && sign * slopes->changes[at - 1] < sign * slopes->changes[at])
    at--;
  /* A point sees one window ahead. */
  return (gsize) at * slopes->stride + slopes->window * 7 / 4;
}

static void
append_steps (const Finder *self, GArray *steps, gsize n_samples)
{
  for (guint i = 0; i < self->moves->len; i++)
    {
      const Move *move = &g_array_index (self->moves, Move, i);
      PpStep step = { .move_begin = onset_sample (self, move), .end = n_samples, .size = move->size };

      step.move_end =
        MAX ((gsize) move->last * self->slopes->stride + self->slopes->window, step.move_begin + 1);
      if (i > 0)
        {
          PpStep *previous = &g_array_index (steps, PpStep, i - 1);

          previous->move_end = MIN (previous->move_end, step.move_begin);
          /* A slow edge is under way before it is seen. */
          previous->end =
            step.move_begin
            - MIN ((step.move_end - step.move_begin) / 5, (step.move_begin - previous->move_end) / 4);
          step.begin = (previous->move_end + step.move_begin) / 2;
        }
      g_array_append_val (steps, step);
    }
}

static double
smallest_step (const PpWaveform *waveform)
{
  PpSampleRange range = pp_levels_range (waveform);
  double swing = range.high - range.low;

  /* A slow tail moves a quiet converter one count at a time. */
  return fmax (MIN_STEP_OF_RANGE * swing, swing > 8 * range.quantum ? 1.5 * range.quantum : 0);
}

GArray *
pp_steps_find (const PpWaveform *waveform)
{
  GArray *steps = g_array_new (FALSE, FALSE, sizeof (PpStep));

  if (waveform->n_samples < MIN_SAMPLES)
    return steps;

  g_autoptr (PpSlopes) slopes = pp_slopes_new (waveform);
  g_autofree gint32 *owners = g_new0 (gint32, slopes->n_points);
  g_autoptr (GArray) moves = g_array_new (FALSE, FALSE, sizeof (Move));
  double rate_hz = waveform->sample_rate_hz;
  Finder finder = {
    .slopes = slopes,
    .owners = owners,
    .moves = moves,
    .window_points = (double) slopes->window / (double) slopes->stride,
    .frame_points = PP_STEPS_LONGEST_PAUSE_S * rate_hz / (double) slopes->stride,
    .ripple_points =
      fmin (SLOWEST_RIPPLE_S * rate_hz, (double) waveform->n_samples / 8) / (double) slopes->stride,
    .min_size = smallest_step (waveform),
  };

  find_moves (&finder);
  g_array_sort (moves, compare_moves);
  add_creeps (&finder);
  append_steps (&finder, steps, waveform->n_samples);
  return steps;
}
