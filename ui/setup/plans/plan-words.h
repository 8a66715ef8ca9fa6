/* Takes one item into a plan, or out of it, by the least change to the plan's words. */
#pragma once

#include "core/model/plan.h"

/* `text` is the file that `plan` was read from. `id` is an item of the model, or a method. */
void pp_plan_words_choose (GString *text, const PpPlan *plan, const PpModel *model, const char *id,
                           gboolean wanted);

gboolean pp_plan_words_has (const PpSelection *selection, const char *id);
