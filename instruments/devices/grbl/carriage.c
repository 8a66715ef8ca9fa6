#include "instruments/devices/grbl/carriage.h"

static double
moved_mm (const PpCarriage *self, gint64 time_us, double *mm_per_s)
{
  const PpGrblMove *move = &self->move;
  double since_s = CLAMP ((double) (time_us - self->start_us) / G_USEC_PER_SEC, 0, move->seconds);
  double left_s = move->seconds - since_s;

  *mm_per_s = MIN (move->top_mm_per_s, move->mm_per_s2 * MIN (since_s, left_s));

  double ramp_mm = *mm_per_s * *mm_per_s / (2 * move->mm_per_s2);

  return left_s < since_s ? move->length_mm - (*mm_per_s * left_s - ramp_mm) : *mm_per_s * since_s - ramp_mm;
}

static PpGrblPlace
place_after (const PpCarriage *self, double distance_mm)
{
  PpGrblPlace place = self->from;

  for (int axis = 0; axis < GRBL_AXES && self->move.length_mm > 0; axis++)
    place.mm[axis] += (self->to.mm[axis] - self->from.mm[axis]) * distance_mm / self->move.length_mm;
  return place;
}

void
pp_carriage_start (PpCarriage *self, const double settings[GRBL_SETTINGS], PpGrblPlace from, PpGrblPlace to,
                   gint64 time_us)
{
  *self = (PpCarriage){ from, to, to, pp_grbl_plan_move (settings, from, to), time_us };
}

void
pp_carriage_brake (PpCarriage *self, const double settings[GRBL_SETTINGS], gint64 time_us)
{
  double mm_per_s = 0;
  double distance_mm = moved_mm (self, time_us, &mm_per_s);

  self->to = place_after (self, distance_mm + mm_per_s * mm_per_s / (2 * self->move.mm_per_s2));
  self->move = pp_grbl_plan_move (settings, self->from, self->to);
}

PpGrblPlace
pp_carriage_get_place (const PpCarriage *self, gint64 time_us)
{
  double mm_per_s = 0;

  return place_after (self, moved_mm (self, time_us, &mm_per_s));
}

gboolean
pp_carriage_is_before (const PpCarriage *self, double share, gint64 time_us)
{
  return (double) (time_us - self->start_us) < G_USEC_PER_SEC * share * self->move.seconds;
}
