/* The order in which one probe visits its points. */
#pragma once

#include "core/model/pattern.h"

typedef double (*PpTourCost) (PpPoint from, PpPoint to, gconstpointer user_data);

/* Sorts the points into a cheap path: the cheapest there is for up to 14 of them. `start` and `end` may be
 * NULL; otherwise the way from the one and to the other counts too. */
void pp_tour_order (PpPoint *points, guint count, const PpPoint *start, const PpPoint *end, PpTourCost cost,
                    gconstpointer user_data);
