/* The [item ...] groups of a model file, and the [points ...] groups that they name. */
#pragma once

#include "core/model/model.h"
#include "core/text/ini.h"

/* The model's geometry must have been read. */
PpItemSpec *pp_item_group_read (PpIniGroup *group, const PpIni *ini, const PpModel *model, GError **error);

/* Once all groups are read: refuses a set of points that seems to be meant for an item that does not name it.
 */
gboolean pp_item_group_check_points_are_used (const PpIni *ini, const PpModel *model, GError **error);

/* Adds to `texts` what the group flags as assumed. */
void pp_item_group_list_assumptions (const PpIniGroup *group, GPtrArray *texts);
