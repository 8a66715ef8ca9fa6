#include "core/sequencer/response/ladder.h"

#include <math.h>

/* A level may differ from what is known by this much of the step, for an edge's tail, and of itself, for a
 * backlight that is warming up. */
#define SHARE_OF_STEP 0.1
#define SHARE_OF_LEVEL 0.03

/* Of the step. Two codes that are closer than this are one picture. */
#define SAME_LEVEL_SHARE 0.001

/* A shortfall shortens an exponential's time by four times its share. */
#define CREEP_SHARE 0.003
#define SMALLER_STEP 0.35
#define CREEP_MIN_EDGES 3

/* A level, as the end of one edge showed it. */
typedef struct
{
  int code;
  double level;
  double step; /* signed; 0 for the black that the first edge left */
} Sighting;

struct PpLadder
{
  GArray *sightings;
};

PpLadder *
pp_ladder_new (void)
{
  PpLadder *self = g_new (PpLadder, 1);

  self->sightings = g_array_new (FALSE, FALSE, sizeof (Sighting));
  return self;
}

void
pp_ladder_free (PpLadder *self)
{
  g_array_unref (self->sightings);
  g_free (self);
}

void
pp_ladder_forget (PpLadder *self)
{
  g_array_set_size (self->sightings, 0);
}

static gboolean
fits (const PpLadder *self, int code, double level, double step)
{
  for (guint i = 0; i < self->sightings->len; i++)
    {
      const Sighting *known = &g_array_index (self->sightings, Sighting, i);
      double above = level - known->level;
      double allowed = SHARE_OF_STEP * fmax (step, fabs (known->step)) + SHARE_OF_LEVEL * fabs (known->level);

      if ((code >= known->code && above < -allowed) || (code <= known->code && above > allowed))
        return FALSE;
      if (code != known->code && fabs (above) < SAME_LEVEL_SHARE * fmin (step, fabs (known->step)))
        return FALSE;
    }
  return TRUE;
}

gboolean
pp_ladder_accept (PpLadder *self, PpPair pair, const PpEdge *edge)
{
  double step = edge->level_after - edge->level_before;

  if (edge->rising != (pair.to_code > pair.from_code)
      || !fits (self, pair.from_code, edge->level_before, fabs (step))
      || !fits (self, pair.to_code, edge->level_after, fabs (step)))
    return FALSE;
  if (self->sightings->len == 0)
    g_array_append_val (self->sightings,
                        ((Sighting){ pair.from_code, edge->level_before, pair.from_code == 0 ? 0 : step }));
  g_array_append_val (self->sightings, ((Sighting){ pair.to_code, edge->level_after, step }));
  return TRUE;
}

/* The smallest step leaves the least behind. */
static const Sighting *
best_like (const PpLadder *self, const Sighting *best)
{
  for (guint i = 0; i < self->sightings->len; i++)
    {
      const Sighting *other = &g_array_index (self->sightings, Sighting, i);

      if (other->code == best->code && fabs (other->step) < fabs (best->step))
        best = other;
    }
  return best;
}

static gboolean
creeps (const PpLadder *self, gboolean rising)
{
  double sum = 0;
  guint count = 0;

  for (guint i = 0; i < self->sightings->len; i++)
    {
      const Sighting *seen = &g_array_index (self->sightings, Sighting, i);
      const Sighting *best = best_like (self, seen);

      if ((seen->step > 0) != rising || fabs (best->step) >= SMALLER_STEP * fabs (seen->step))
        continue;
      sum += (best->level - seen->level) / seen->step;
      count++;
    }
  return count >= CREEP_MIN_EDGES && sum > CREEP_SHARE * count;
}

gboolean
pp_ladder_shows_creep (const PpLadder *self)
{
  return creeps (self, TRUE) || creeps (self, FALSE);
}
