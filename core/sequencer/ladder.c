#include "core/sequencer/ladder.h"

#include <math.h>

/* A level may differ from what is known by this much of the step, for an edge's tail, and of itself, for a
 * backlight that is warming up. */
#define SHARE_OF_STEP 0.1
#define SHARE_OF_LEVEL 0.03

static gboolean
fits (const GArray *rungs, PpRung seen)
{
  for (guint i = 0; i < rungs->len; i++)
    {
      const PpRung *known = &g_array_index (rungs, PpRung, i);
      double above = seen.level - known->level;
      double allowed = SHARE_OF_STEP * fmax (seen.step, known->step) + SHARE_OF_LEVEL * fabs (known->level);

      if ((seen.code >= known->code && above < -allowed) || (seen.code <= known->code && above > allowed))
        return FALSE;
    }
  return TRUE;
}

static void
add (GArray *rungs, PpRung seen)
{
  for (guint i = 0; i < rungs->len; i++)
    {
      PpRung *known = &g_array_index (rungs, PpRung, i);

      if (known->code != seen.code)
        continue;
      if (seen.step < known->step)
        *known = seen;
      return;
    }
  g_array_append_val (rungs, seen);
}

gboolean
pp_ladder_accept (GArray *rungs, PpPair pair, const PpEdge *edge)
{
  double step = fabs (edge->level_after - edge->level_before);
  PpRung before = { pair.from_code, edge->level_before, step };
  PpRung after = { pair.to_code, edge->level_after, step };

  if (edge->rising != (pair.to_code > pair.from_code) || !fits (rungs, before) || !fits (rungs, after))
    return FALSE;
  add (rungs, before);
  add (rungs, after);
  return TRUE;
}
