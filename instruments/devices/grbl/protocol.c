#include "instruments/devices/grbl/protocol.h"

#include <math.h>

PpGrblMove
pp_grbl_plan_move (const double settings[GRBL_SETTINGS], PpGrblPlace from, PpGrblPlace to)
{
  PpGrblMove move = { 0, INFINITY, INFINITY, 0 };

  for (int axis = 0; axis < GRBL_AXES; axis++)
    move.length_mm = hypot (move.length_mm, to.mm[axis] - from.mm[axis]);
  if (move.length_mm == 0)
    return (PpGrblMove){ 0, 1, 0, 0 };
  for (int axis = 0; axis < GRBL_AXES; axis++)
    {
      double share = fabs (to.mm[axis] - from.mm[axis]) / move.length_mm;

      if (share == 0)
        continue;
      move.top_mm_per_s = MIN (move.top_mm_per_s, settings[GRBL_MM_PER_MINUTE + axis] / 60 / share);
      move.mm_per_s2 = MIN (move.mm_per_s2, settings[GRBL_MM_PER_S2 + axis] / share);
    }
  move.top_mm_per_s = MIN (move.top_mm_per_s, sqrt (move.length_mm * move.mm_per_s2));
  move.seconds = move.length_mm / move.top_mm_per_s + move.top_mm_per_s / move.mm_per_s2;
  return move;
}
