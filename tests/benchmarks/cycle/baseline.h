/* The conventional method, carried out with the station's own drivers. */
#pragma once

#include "core/bench/bench.h"
#include "core/model/model.h"
#include "core/record/record.h"

/* Takes the record's readings one meter at a time, and captures each of its transitions apart, with a fixed
 * wait after each pattern. The bench is connected and zeroed. Returns the seconds that it took. */
double run_baseline_s (PpBench *bench, const PpModel *model, const PpRecord *record);
