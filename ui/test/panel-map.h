/* The panel's active area, with the point where the probe goes and those where it has been. */
#pragma once

#include "core/model/geometry.h"
#include "ui/toolkit.h"

#define PP_TYPE_PANEL_MAP (pp_panel_map_get_type ())
G_DECLARE_FINAL_TYPE (PpPanelMap, pp_panel_map, PP, PANEL_MAP, GtkDrawingArea)

void pp_panel_map_reset (PpPanelMap *self, const PpGeometry *geometry);
void pp_panel_map_go_to (PpPanelMap *self, PpPoint point);
