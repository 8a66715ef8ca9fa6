/* The groups of a model file that hold plain figures: conditions, supplies, power order and the like. */
#pragma once

#include "core/model/model.h"
#include "core/text/ini.h"

/* Checks the keys and values of such a group, and refuses a group of any other kind. */
gboolean pp_datasheet_check_group (PpIniGroup *group, GError **error);

/* Words the model's [conditions] for reports. */
void pp_datasheet_describe_conditions (PpModel *model);
