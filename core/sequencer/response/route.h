/* The order of the gray-to-gray transitions.
 *
 * Rises and falls take turns, so that neighbors in one capture are told apart by their direction. From each
 * level the steps grow, since a small step would have to wait long for the tail of a large one. All the
 * ordered pairs of a set of levels come out as one unbroken chain from black to black. */
#pragma once

#include "core/record/measurements.h"

gboolean pp_route_rises (const PpTransition *transition);

/* Of the `open` PpTransitions, the one to follow `last` with no move between them; or NULL. */
PpTransition *pp_route_continue (const GPtrArray *open, const PpTransition *last);

/* The one to begin a capture with, after the panel went from one code to another. `open` is not empty. */
PpTransition *pp_route_begin (const GPtrArray *open, int from_code, int to_code);
