#include "core/sequencer/stills/settling.h"

#include <math.h>
#include <string.h>

#define SETTLED_SHARE 0.001
#define DARK_NOISE_CD_M2 1e-4

/* A probe that is noisier than SETTLED_SHARE has settled when its readings wander, within this, with no
 * trend. */
#define NOISY_SHARE 0.02
#define NOISY_TURNS 2

gboolean
pp_settling_agree (PpXyz a, PpXyz b, double share)
{
  double largest = MAX (MAX (fabs (b.X), fabs (b.Y)), fabs (b.Z));
  double difference = MAX (MAX (fabs (a.X - b.X), fabs (a.Y - b.Y)), fabs (a.Z - b.Z));

  return difference <= MAX (share * largest, DARK_NOISE_CD_M2);
}

static gboolean
only_wanders (const PpSettling *self)
{
  const PpXyz *readings = self->readings;
  int turns = 0;

  for (guint i = 0; i < self->count; i++)
    if (!pp_settling_agree (readings[i], readings[self->count - 1], NOISY_SHARE))
      return FALSE;
  for (guint i = 2; i < self->count; i++)
    turns += (readings[i].Y - readings[i - 1].Y) * (readings[i - 1].Y - readings[i - 2].Y) < 0 ? 1 : 0;
  return turns >= NOISY_TURNS;
}

static PpXyz
mean_of_last (const PpSettling *self, guint count)
{
  PpXyz sum = { 0, 0, 0 };

  for (guint i = self->count - count; i < self->count; i++)
    sum = pp_xyz_add (sum, self->readings[i]);
  return pp_xyz_scale (sum, 1.0 / count);
}

gboolean
pp_settling_add (PpSettling *self, PpXyz reading, PpXyz *settled)
{
  if (self->count == PP_SETTLING_WINDOW)
    memmove (self->readings, self->readings + 1, --self->count * sizeof reading);
  self->readings[self->count++] = reading;
  if (self->count >= 2 && pp_settling_agree (self->readings[self->count - 2], reading, SETTLED_SHARE))
    *settled = mean_of_last (self, 2);
  else if (self->count == PP_SETTLING_WINDOW && only_wanders (self))
    *settled =
      mean_of_last (self, PP_SETTLING_WINDOW - 2); /* the first two may still hold some of the edge */
  else
    return FALSE;
  return TRUE;
}
