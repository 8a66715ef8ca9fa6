/* A unit's items, one to a row. */
#pragma once

#include "core/model/plan.h"
#include "core/record/record.h"
#include "ui/toolkit.h"

#define PP_TYPE_ITEM_TABLE (pp_item_table_get_type ())
G_DECLARE_FINAL_TYPE (PpItemTable, pp_item_table, PP, ITEM_TABLE, GtkBox)

/* The items that are to come, with their limits and no values. */
void pp_item_table_show_plan (PpItemTable *self, const PpPlan *plan, const PpModel *model);
void pp_item_table_show_record (PpItemTable *self, const PpRecord *record);

/* Fills in the row with this item's id, or adds one. */
void pp_item_table_update (PpItemTable *self, const PpItem *item);
