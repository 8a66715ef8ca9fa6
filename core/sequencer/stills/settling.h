/* Decides from a probe's successive readings when the light has stopped changing. */
#pragma once

#include "core/color/color.h"

#define PP_SETTLING_WINDOW 6

typedef struct
{
  PpXyz readings[PP_SETTLING_WINDOW]; /* the latest, oldest first */
  guint count;
} PpSettling;

/* TRUE once the light has settled; `settled` is then its best estimate. */
gboolean pp_settling_add (PpSettling *self, PpXyz reading, PpXyz *settled);

/* Whether no channel differs by more than `share` of the largest. */
gboolean pp_settling_agree (PpXyz a, PpXyz b, double share);
