/* Where an emulated stage is at each time. It makes one straight move at a time. */
#pragma once

#include "instruments/devices/grbl/protocol.h"

typedef struct
{
  PpGrblPlace from, to; /* of the last move; braking shortens it */
  PpGrblPlace goal;     /* where it was sent */
  PpGrblMove move;
  gint64 start_us;
} PpCarriage;

void pp_carriage_start (PpCarriage *self, const double settings[GRBL_SETTINGS], PpGrblPlace from,
                        PpGrblPlace to, gint64 time_us);

/* Makes the move a shorter one with the same beginning. */
void pp_carriage_brake (PpCarriage *self, const double settings[GRBL_SETTINGS], gint64 time_us);

PpGrblPlace pp_carriage_get_place (const PpCarriage *self, gint64 time_us);

/* Whether less than that share of the move's time has passed. */
gboolean pp_carriage_is_before (const PpCarriage *self, double share, gint64 time_us);
