#pragma once

#include "core/model/model.h"

/* A viewing angle ends where contrast falls below this. */
double pp_viewing_angle_least_contrast (const PpModel *model);
