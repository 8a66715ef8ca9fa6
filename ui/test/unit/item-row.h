/* One item: its value, its limits, where the value lies between them, and its verdict. */
#pragma once

#include "core/record/item.h"
#include "ui/toolkit.h"

#define PP_TYPE_ITEM_ROW (pp_item_row_get_type ())
G_DECLARE_FINAL_TYPE (PpItemRow, pp_item_row, PP, ITEM_ROW, GtkBox)

void pp_item_row_show (PpItemRow *self, const PpItem *item);
