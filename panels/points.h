/* Positions in a model file: fractions of the active area, percentages or millimeters. */
#pragma once

#include "core/model/geometry.h"
#include "core/text/ini.h"

#define PP_POINTS_MAX 200

/* Appends the PpPoints of a [points NAME] group, in the file's order. */
gboolean pp_points_read_group (PpIniGroup *group, const PpGeometry *geometry, GArray *points, GError **error);

/* Left, top, right and bottom. Leaves `box` alone if the key is absent. */
gboolean pp_points_read_box (PpIniGroup *group, const char *key, const PpGeometry *geometry, PpRect *box,
                             GError **error);
