/* What a stored calibration belongs to. */
#pragma once

#include "core/bench/bench.h"
#include "core/model/model.h"
#include "core/store/calibration.h"

/* It borrows their names. With no model, it is the scope of what holds for every model. */
PpScope pp_scope_of (const PpBench *bench, const PpModel *model);
