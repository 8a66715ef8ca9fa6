/* Where a panel's active area lies under a stage. */
#pragma once

#include "core/bench/instrument.h"

typedef struct
{
  PpStagePosition top_left, top_right, bottom_left;
} PpCorners;

/* Points outside the active area are found too. */
PpStagePosition pp_corners_locate (const PpCorners *self, PpPoint point);

/* The reverse, for corners that have passed the check. */
PpPoint pp_corners_find_point (const PpCorners *self, PpStagePosition position);

/* Refuses corners that do not span a rectangle of the model's size. The message continues "The corners". */
gboolean pp_corners_check (const PpCorners *self, const PpGeometry *geometry, GError **error);
