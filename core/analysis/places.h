/* Says where on the panel a file's readings were taken. For color-analysis.c. */
#pragma once

#include "core/color/patch.h"
#include "core/model/model.h"

/* A copy of the readings in which each has a position, if one can be told: the center for those with no
 * place, the model's point of that number for "3" or "P3", and for a rounded position the model's point that
 * it means. Fails if the numbers cannot be the model's. */
PpPatchSet *pp_places_resolve (const PpPatchSet *readings, const PpModel *model, GError **error);
