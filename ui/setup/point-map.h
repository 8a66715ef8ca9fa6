/* A panel's active area to scale, with sets of points on it and a key below, or with a pattern on it. */
#pragma once

#include "core/model/model.h"
#include "ui/toolkit.h"

#define PP_TYPE_POINT_MAP (pp_point_map_get_type ())
G_DECLARE_FINAL_TYPE (PpPointMap, pp_point_map, PP, POINT_MAP, GtkBox)

GtkWidget *pp_point_map_new (void);

/* Black, with no points. */
void pp_point_map_reset (PpPointMap *self, const PpGeometry *geometry);
void pp_point_map_show_pattern (PpPointMap *self, const PpPattern *pattern);

/* `points` holds PpPoint. `box` may be NULL. Sets of the same points share one mark. */
void pp_point_map_add (PpPointMap *self, const char *name, const GArray *points, const PpRect *box);

/* The PpItemSpecs that are read anywhere but at the center, and then the center. */
void pp_point_map_add_items (PpPointMap *self, const GPtrArray *specs);
