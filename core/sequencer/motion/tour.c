#include "core/sequencer/motion/tour.h"

#include <math.h>

/* The exact search takes about count squared times two to the count steps. */
#define MAX_EXACT 14

/* The start is place `count`, and the end the one after it. */
typedef struct
{
  guint count;
  double *costs;
  guint *order;
} Tour;

static double
between (const Tour *self, guint from, guint to)
{
  return self->costs[from * (self->count + 2) + to];
}

/* The cheapest last place before `next`, of a path through the set. Sets `cost`, which includes `next`. */
static guint
best_last (const Tour *self, const double *paths, gsize set, guint next, double *cost)
{
  guint best = self->count;

  *cost = set == 0 ? between (self, self->count, next) : INFINITY;
  for (guint last = 0; last < self->count; last++)
    if ((set >> last & 1)
        && (best == self->count || paths[set * self->count + last] + between (self, last, next) < *cost))
      {
        *cost = paths[set * self->count + last] + between (self, last, next);
        best = last;
      }
  return best;
}

/* Held and Karp: the cheapest path through each set of places, for each place that it can end at. */
static void
search_exactly (Tour *self)
{
  gsize set = ((gsize) 1 << self->count) - 1;
  g_autofree double *paths = g_new0 (double, (set + 1) * self->count);
  guint next = self->count + 1;
  double cost = 0;

  for (gsize part = 1; part <= set; part++)
    for (guint last = 0; last < self->count; last++)
      if (part >> last & 1)
        best_last (self, paths, part ^ (gsize) 1 << last, last, &paths[part * self->count + last]);
  for (guint i = self->count; i > 0; i--)
    {
      next = best_last (self, paths, set, next, &cost);
      self->order[i - 1] = next;
      set ^= (gsize) 1 << next;
    }
}

static gboolean
reverse_if_cheaper (Tour *self, guint first, guint last)
{
  guint *order = self->order;
  guint before = first > 0 ? order[first - 1] : self->count;
  guint after = last + 1 < self->count ? order[last + 1] : self->count + 1;

  if (!(between (self, before, order[last]) + between (self, order[first], after) + 1e-6
        < between (self, before, order[first]) + between (self, order[last], after)))
    return FALSE;
  for (; first < last; first++, last--)
    {
      guint place = order[first];

      order[first] = order[last];
      order[last] = place;
    }
  return TRUE;
}

static void
remove_crossings (Tour *self)
{
  for (guint i = 0; i < self->count; i++)
    self->order[i] = i;
  for (gboolean improved = TRUE; improved;)
    {
      improved = FALSE;
      for (guint first = 0; first < self->count; first++)
        for (guint last = first + 1; last < self->count; last++)
          improved |= reverse_if_cheaper (self, first, last);
    }
}

void
pp_tour_order (PpPoint *points, guint count, const PpPoint *start, const PpPoint *end, PpTourCost cost,
               gconstpointer user_data)
{
  if (count < 2)
    return;

  gsize side = count + 2;
  g_autofree PpPoint *given = g_memdup2 (points, count * sizeof *points);
  g_autofree double *costs = g_new0 (double, side *side);
  g_autofree guint *order = g_new0 (guint, count);
  Tour tour = { count, costs, order };

  for (guint from = 0; from < count; from++)
    {
      for (guint to = 0; to < count; to++)
        costs[from * side + to] = cost (given[from], given[to], user_data);
      costs[count * side + from] = start != NULL ? cost (*start, given[from], user_data) : 0;
      costs[from * side + count + 1] = end != NULL ? cost (given[from], *end, user_data) : 0;
    }
  if (count <= MAX_EXACT)
    search_exactly (&tour);
  else
    remove_crossings (&tour);
  for (guint i = 0; i < count; i++)
    points[i] = given[order[i]];
}
