#include "core/sequencer/response/pace.h"

#include "core/items/method.h"
#include "core/store/query.h"

#include <math.h>
#include <stdlib.h>

/* In 10 to 90 % times. They are an exponential's, whose tail is longer than most shapes'. */
#define TIME_CONSTANT 0.455
#define RECORD_TIMES 2.4
#define LEAD_TIMES 0.25

#define CALM_SHARE 0.008 /* of the next step */
#define MIN_LEAD_MS 3.0
#define RIPPLE_PERIODS 3
#define MIN_HOLD_FRAMES 2
#define USUAL_RESPONSE_MS 12.0
#define USUAL_GAMMA 2.2
#define USUAL_BLACK 2e-4 /* of white */

/* At the start of a reading; over its length, that leaves far less than 0.1 %. */
#define STILL_SHARE 0.002

/* Allowances on a time, by where it comes from. */
#define FROM_EARLIER_UNIT 1.15
#define FROM_EARLIER_UNIT_SCALED 1.04
#define FROM_NEIGHBOR 1.25
#define FROM_DATASHEET 2.5
#define AFTER_UNSETTLED 1.6

#define STRETCH_PAST_FAILURE 1.25
#define STRETCH_KEPT 0.97 /* from unit to unit, so that one odd unit is forgotten */
#define MAX_TIME_MS 2000

typedef struct
{
  PpPair pair;
  double time_ms;
  double stretch;      /* 1, or more for a tail that is longer than an exponential's */
  double too_short_ms; /* the longest hold that it did not settle in, on this unit */
  gboolean measured;
} Habit;

static void
free_pace (gpointer data)
{
  PpPace *self = data;

  g_array_unref (self->earlier);
  g_array_unref (self->current);
  g_free (self);
}

static double
typical_response_ms (const PpModel *model)
{
  double expected_ms = NAN;

  for (guint i = 0; i < model->items->len; i++)
    {
      const PpItemSpec *spec = model->items->pdata[i];

      if (g_str_equal (spec->method->family, "response"))
        expected_ms =
          fmax (expected_ms, isnan (spec->limits.typical) ? spec->limits.max / 2 : spec->limits.typical);
    }
  return isnan (expected_ms) ? USUAL_RESPONSE_MS : CLAMP (expected_ms, 1, 100);
}

PpPace *
pp_pace_get (const PpRun *run)
{
  g_autofree char *key = g_strconcat ("pace of ", run->model->name, NULL);
  PpPace *self = g_datalist_get_data (&run->bench->learned, key);

  if (self == NULL)
    {
      self = g_new0 (PpPace, 1);
      self->latency_ms = NAN;
      self->patience = 1;
      self->earlier = g_array_new (FALSE, FALSE, sizeof (Habit));
      self->current = g_array_new (FALSE, FALSE, sizeof (Habit));
      g_datalist_set_data_full (&run->bench->learned, key, self, free_pace);
    }
  /* The model's file may have been edited since. */
  self->frame_ms = 1000 / run->model->geometry.refresh_hz;
  self->typical_ms = typical_response_ms (run->model);
  self->full_code = pp_full_code (run->model->geometry.bits);
  return self;
}

PpPace *
pp_pace_copy (const PpPace *self)
{
  PpPace *copy = g_memdup2 (self, sizeof *self);

  copy->earlier = g_array_copy (self->earlier);
  copy->current = g_array_copy (self->current);
  return copy;
}

void
pp_pace_replace (PpPace *self, PpPace *copy)
{
  PpPace old = *self;

  *self = *copy;
  *copy = old;
  free_pace (copy);
}

static int
distance (PpPair a, PpPair b)
{
  return abs (a.from_code - b.from_code) + abs (a.to_code - b.to_code);
}

/* The nearest in the same direction, or NULL. */
static Habit *
find_nearest (const GArray *habits, PpPair pair)
{
  Habit *nearest = NULL;

  for (guint i = 0; i < habits->len; i++)
    {
      Habit *habit = &g_array_index (habits, Habit, i);

      if ((habit->pair.to_code > habit->pair.from_code) == (pair.to_code > pair.from_code)
          && (nearest == NULL || distance (habit->pair, pair) < distance (nearest->pair, pair)))
        nearest = habit;
    }
  return nearest;
}

static Habit *
find (const GArray *habits, PpPair pair)
{
  Habit *nearest = find_nearest (habits, pair);

  return nearest != NULL && distance (nearest->pair, pair) == 0 ? nearest : NULL;
}

static void
keep (GArray *habits, Habit habit)
{
  Habit *known = find (habits, habit.pair);

  if (known != NULL)
    *known = habit;
  else
    g_array_append_val (habits, habit);
}

void
pp_pace_recall (const PpRun *run)
{
  PpPace *self = pp_pace_get (run);
  PpFilter filter = { .model = run->model->name,
                      .station = run->record->station,
                      .verdict = "PASS",
                      .source = run->bench->simulated ? PP_SOURCE_SIMULATED : PP_SOURCE_REAL };

  if (self->earlier->len > 0 || run->measurements->transitions->len == 0)
    return;

  g_autoptr (GPtrArray) last = pp_store_list (run->store, &filter, 0, 1, NULL);
  g_autoptr (PpRecord) record =
    last != NULL && last->len > 0
      ? pp_store_get_record (run->store, ((const PpSummary *) last->pdata[0])->id, NULL)
      : NULL;

  for (guint i = 0; record != NULL && i < record->measurements->transitions->len; i++)
    {
      const PpTransition *transition = record->measurements->transitions->pdata[i];

      if (transition->time_ms > 0 && transition->time_ms < MAX_TIME_MS)
        keep (self->earlier,
              (Habit){ { transition->from_code, transition->to_code }, transition->time_ms, 1, 0, TRUE });
    }
}

void
pp_pace_finish_unit (PpPace *self)
{
  self->patience = fmax (STRETCH_KEPT * self->patience, 1);
  for (guint i = 0; i < self->current->len; i++)
    if (g_array_index (self->current, Habit, i).measured)
      keep (self->earlier, g_array_index (self->current, Habit, i));
  g_array_set_size (self->current, 0);
}

/* How much slower this unit is than earlier ones, by its latest pairs, with the allowance. */
static double
scale_of_unit (const PpPace *self)
{
  double sum = 0;
  guint count = 0;

  for (guint i = self->current->len; i > 0 && count < 12; i--)
    {
      const Habit *now = &g_array_index (self->current, Habit, i - 1);
      const Habit *before = find (self->earlier, now->pair);

      sum += before != NULL ? now->time_ms / before->time_ms : 0;
      count += before != NULL ? 1 : 0;
    }
  return count > 0 ? FROM_EARLIER_UNIT_SCALED * sum / count : FROM_EARLIER_UNIT;
}

static Habit
expect (const PpPace *self, PpPair pair)
{
  const Habit *known = find (self->current, pair);

  if (known != NULL)
    return *known;
  if ((known = find (self->earlier, pair)) != NULL)
    return (Habit){ pair, known->time_ms * scale_of_unit (self), known->stretch };
  if ((known = find_nearest (self->current, pair)) != NULL)
    return (Habit){ pair, known->time_ms * (known->measured ? FROM_NEIGHBOR : 1), known->stretch };
  if ((known = find_nearest (self->earlier, pair)) != NULL)
    return (Habit){ pair, known->time_ms * FROM_NEIGHBOR, known->stretch };
  if (self->current->len > 0)
    return (Habit){ pair, g_array_index (self->current, Habit, 0).time_ms, 1 };
  return (Habit){ pair, self->typical_ms * FROM_DATASHEET, 1 };
}

double
pp_pace_expect_ms (const PpPace *self, PpPair pair)
{
  return expect (self, pair).time_ms;
}

static double
ripple_shows_ms (const PpPace *self)
{
  return self->ripple_hz > 0 ? RIPPLE_PERIODS * 1000 / self->ripple_hz : 0;
}

double
pp_pace_record_ms (const PpPace *self, PpPair pair)
{
  Habit habit = expect (self, pair);

  return RECORD_TIMES * habit.time_ms * fmax (habit.stretch, self->patience) + ripple_shows_ms (self);
}

static double
light_of (const PpPace *self, int code)
{
  return pow ((double) code / self->full_code, USUAL_GAMMA);
}

static double
step_of (const PpPace *self, PpPair pair)
{
  return fabs (light_of (self, pair.to_code) - light_of (self, pair.from_code));
}

double
pp_pace_calm_ms (const PpPace *self, PpPair pair, PpPair next)
{
  Habit habit = expect (self, pair);
  double larger = MAX (step_of (self, pair) / step_of (self, next), 0.25);

  return log (larger / CALM_SHARE) * TIME_CONSTANT * habit.time_ms * fmax (habit.stretch, self->patience);
}

double
pp_pace_still_ms (const PpPace *self, PpRgb from, PpRgb to)
{
  static const double weights[] = { 0.2, 0.74, 0.06 };
  const PpPair moves[] = { { from.red, to.red }, { from.green, to.green }, { from.blue, to.blue } };
  double level = USUAL_BLACK;
  double longest_ms = 0;

  for (gsize i = 0; i < G_N_ELEMENTS (moves); i++)
    level += weights[i] * light_of (self, moves[i].to_code);
  for (gsize i = 0; i < G_N_ELEMENTS (moves); i++)
    {
      double time_ms = self->earlier->len > 0 ? pp_pace_expect_ms (self, moves[i]) : self->typical_ms;
      /* A subpixel that adds little luminance still tints the light. */
      double share = fmax (weights[i] * step_of (self, moves[i]) / level, 0.5);

      if (moves[i].from_code != moves[i].to_code)
        longest_ms = fmax (longest_ms, log (share / STILL_SHARE) * TIME_CONSTANT * time_ms);
    }
  return longest_ms;
}

double
pp_pace_lead_ms (const PpPace *self, PpPair pair)
{
  return fmax (fmax (MIN_LEAD_MS, LEAD_TIMES * pp_pace_expect_ms (self, pair)), ripple_shows_ms (self));
}

double
pp_pace_hold_ms (const PpPace *self, PpPair pair, PpPair next)
{
  double needed_ms =
    fmax (pp_pace_record_ms (self, pair), pp_pace_calm_ms (self, pair, next) + pp_pace_lead_ms (self, next));

  return fmax (ceil (needed_ms / self->frame_ms), MIN_HOLD_FRAMES) * self->frame_ms;
}

void
pp_pace_learn_time (PpPace *self, PpPair pair, double time_ms, double held_ms)
{
  Habit habit = expect (self, pair);
  double usual_ms = RECORD_TIMES * time_ms + ripple_shows_ms (self);
  double stretch = habit.too_short_ms > 0 ? STRETCH_PAST_FAILURE * habit.too_short_ms / usual_ms
                                          : STRETCH_KEPT * habit.stretch;

  keep (self->current, (Habit){ pair, time_ms, fmax (fmin (stretch, held_ms / usual_ms), 1), 0, TRUE });
}

void
pp_pace_learn_unsettled (PpPace *self, PpPair pair, double held_ms)
{
  Habit habit = expect (self, pair);

  habit.time_ms = fmin (fmax (habit.time_ms, AFTER_UNSETTLED * held_ms / RECORD_TIMES), MAX_TIME_MS);
  habit.too_short_ms = fmax (habit.too_short_ms, held_ms);
  habit.measured = FALSE;
  keep (self->current, habit);
}
