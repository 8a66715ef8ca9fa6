/* The panel's active area: the points of the plan, their luminance on white as they are read, and where a
 * hand-held probe goes. */
#pragma once

#include "core/model/plan.h"
#include "core/record/measurements.h"
#include "ui/toolkit.h"

#define PP_TYPE_PANEL_MAP (pp_panel_map_get_type ())
G_DECLARE_FINAL_TYPE (PpPanelMap, pp_panel_map, PP, PANEL_MAP, GtkDrawingArea)

void pp_panel_map_show_plan (PpPanelMap *self, const PpPlan *plan, const PpModel *model);
void pp_panel_map_add_reading (PpPanelMap *self, const PpReading *reading);

/* NULL takes the mark away. */
void pp_panel_map_set_target (PpPanelMap *self, const PpPoint *point);
