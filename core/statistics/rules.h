/* Run rules. For this folder only. */
#pragma once

#include "core/statistics/chart.h"

/* Sets `rules` on each PpChartPoint, from its limits and the points before it. */
void pp_rules_mark (GArray *points);
