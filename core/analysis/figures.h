/* What a file of readings gives besides the station's items, with no limits. For color-analysis.c. Each
 * returns NULL where there is nothing to say, and otherwise a value or the reason for none. */
#pragma once

#include "core/color/patch.h"
#include "core/record/item.h"

/* Either may be NULL. */
PpItem *pp_figure_duv (const PpItem *white_x, const PpItem *white_y);

PpItem *pp_figure_gamma (const PpPatchSet *readings);
PpItem *pp_figure_black_luminance (const PpPatchSet *readings);

/* Over every place where white was read, for when no model names the points. */
PpItem *pp_figure_white_variation (const PpPatchSet *readings);
