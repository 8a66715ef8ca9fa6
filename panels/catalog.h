/* Finds models and plans: in the user's folder first, then among those that are installed with the programs.
 */
#pragma once

#include "core/model/plan.h"

#define PP_DEFAULT_PLAN "line"

/* Where users put their own, under the XDG configuration folder. */
char *pp_catalog_user_models_folder (void);

/* Sorted by name. A file that cannot be read adds its message to `problems` and hides no other. */
GPtrArray *pp_catalog_list_models (GPtrArray *problems);
GPtrArray *pp_catalog_list_plans (GPtrArray *problems);

/* Each takes a name, in any letter case, or the path of a file. */
PpModel *pp_catalog_load_model (const char *name, GError **error);
PpPlan *pp_catalog_load_plan (const char *name, GError **error);
