/* What the window opens with. It must outlive the window and the runner. */
#pragma once

#include "core/model/plan.h"

typedef struct
{
  GPtrArray *models; /* PpModel; at least one */
  GPtrArray *plans;  /* PpPlan; at least one */
  guint model_index, plan_index;
  const char *operator_name; /* may be NULL */
  const char *lot;           /* may be NULL */
  const char *station_name;
  gboolean simulated;
} PpShift;
